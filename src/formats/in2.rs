//! Scholl's `.IN2`: the number of tasks, a time per line, arcs as `1,2`, and `-1,-1` before any remarks.

use super::error::quoted;
use super::lines::{self, Numbered, TextLine, lines};
use super::{ReadError, Reading};

const END_MARK: (i64, i64) = (-1, -1);

fn is_remark(line: &TextLine) -> bool {
    !line.text.starts_with(|c: char| c.is_ascii_digit() || matches!(c, '-' | '−' | '+' | '.'))
}

pub(super) fn recognises(text: &str) -> bool {
    let mut data = lines(text).skip_while(is_remark);
    let counted = data.next().is_some_and(|line| lines::whole(line.text).is_some());
    let timed = data.next().is_some_and(|line| line.text.replacen(',', ".", 1).parse::<f64>().is_ok());
    // A heading over nothing but single numbers is a table with one column.
    let titled = lines(text).next().is_some_and(|line| is_remark(&line));
    counted && timed && (!titled || data.any(|line| line.pair().is_some()))
}

pub(super) fn read(text: &str) -> Result<Reading, ReadError> {
    let mut data = lines(text).skip_while(is_remark).peekable();
    let head = data
        .next()
        .ok_or_else(|| ReadError::whole("the number of tasks is missing; put it on the first line"))?;
    let mut problem = Numbered::new(head)?;
    let count = problem.spec.tasks.len();
    let times: Vec<_> = data.by_ref().take(count).take_while(|line| line.pair() != Some(END_MARK)).collect();

    // With a time missing, the arc 1,2 would pass for the time 1.2.
    let given = times.len() - times.iter().rev().take_while(|line| line.pair().is_some()).count();
    let other_separator = data.peek().is_some_and(|line| line.pair().is_some() && !line.text.contains(','));
    let decimal_commas = other_separator || times[..given].iter().any(|line| line.text.contains(','));
    let given = if decimal_commas { times.len() } else { given };
    if given < count {
        return Err(head.error(format!("{count} tasks are announced, but {given} times follow; add the missing times or correct the number")));
    }
    for (index, line) in times.into_iter().enumerate() {
        problem.task_lines[index] = line.number;
        let time =
            lines::time(line, line.text).map(|time| problem.spec.tasks[index].time = Some(time.into()));
        problem.gather(time)?;
    }

    let mut ended = false;
    while let Some(line) = data.next() {
        ended = line.pair() == Some(END_MARK);
        if ended || (is_remark(&line) && data.all(|later| later.pair().is_none())) {
            break;
        }
        let arc = if line.fields().count() == 1 && line.pair().is_none() && !is_remark(&line) {
            Err(line.error(format!("{} follows the times of all {count} tasks; correct the number of tasks, or write a relation such as 1,2", quoted(line.text))))
        } else {
            problem.add_arc(line)
        };
        problem.gather(arc)?;
    }
    let note = (!ended)
        .then(|| "The file has no end mark (-1,-1). If it was cut off, relations are missing.".to_owned());
    Ok(Reading::new(problem.finish()?, note.into_iter().collect()))
}
