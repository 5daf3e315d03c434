//! The convergence of the runs on a line, with the slider that replays the last one.

use std::rc::Rc;

use gloo::timers::callback::Timeout;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::tools::{choice, setting, tool};
use super::{Drawing, Figure, Kind, Recording};
use crate::app::controls::{Icon, change};
use crate::draw::{self, Clock, text};
use crate::model::Metric;

/// The most steps of a replay, and the milliseconds that each takes: enough for tasks to glide.
const STEPS: usize = 24;
const STEP: u32 = 550;

const CLOCKS: [(Clock, &str); 3] =
    [(Clock::Seconds, "Time"), (Clock::Evaluations, "Evaluations"), (Clock::Iterations, "Iterations")];

#[derive(Properties, PartialEq)]
pub struct Props {
    pub runs: Vec<Rc<Recording>>,
    pub objective: Metric,
    pub running: bool,
    /// The time of a run that is slowed down says nothing, so iterations are then the usual measure.
    pub paced: bool,
    /// The sample of the last run that the pictures show, unless they show the result.
    pub cursor: Option<usize>,
    pub on_cursor: Callback<Option<usize>>,
}

/// Where a replay goes next: to the next news, skipping some if there is much; `None` at the end.
fn after(run: &Recording, cursor: usize) -> Option<usize> {
    let news: Vec<_> = (0..run.moments.len().saturating_sub(1)).filter(|&index| run.is_news(index)).collect();
    news.iter().copied().filter(|&index| index > cursor).nth(news.len() / STEPS)
}

#[component]
pub fn ConvergencePicture(props: &Props) -> Html {
    let (chosen, playing) = (use_state(|| None), use_state(|| false));
    let usual = if props.paced { Clock::Iterations } else { Clock::Seconds };
    let clock = chosen.or(CLOCKS.iter().position(|(clock, _)| *clock == usual)).unwrap_or_default();
    let (run, cursor, on_cursor) = (props.runs.last(), props.cursor, props.on_cursor.clone());
    let is_playing = *playing && cursor.is_some();
    {
        let (on_cursor, run) = (on_cursor.clone(), run.cloned());
        use_effect_with(cursor.filter(|_| is_playing), move |&cursor| {
            let timer = cursor
                .zip(run)
                .map(|(cursor, run)| Timeout::new(STEP, move || on_cursor.emit(after(&run, cursor))));
            move || drop(timer)
        });
    }
    let input = (props.runs.clone(), props.objective, CLOCKS[clock].0, cursor);
    let draw = Drawing::of(input, |(runs, objective, clock, cursor), view| {
        draw::convergence(
            &runs.iter().map(|run| &run.course).collect::<Vec<_>>(),
            *objective,
            *clock,
            *cursor,
            view,
        )
    });
    let clocks = CLOCKS.iter().map(|(_, name)| (*name).to_owned()).collect();
    let tools =
        choice("Measure progress in", clocks, clock, change(&chosen, |chosen, index| *chosen = Some(index)));

    let samples = run.map_or(&[][..], |run| &run.course.samples);
    let last = samples.len().saturating_sub(1);
    let at = cursor.unwrap_or(last);
    let moment = samples.get(at).map(|sample| match CLOCKS[clock].0 {
        Clock::Iterations => format!("iteration {}", sample.iterations),
        _ => text::decimals(sample.seconds, if sample.seconds < 1.0 { 3 } else { 1 }) + " s",
    });
    let toggle = {
        let (on_cursor, switch) = (on_cursor.clone(), setting(&playing, !is_playing));
        Callback::from(move |_| {
            switch.emit(());
            on_cursor.emit(cursor.or(Some(0)));
        })
    };
    let stop = setting(&playing, false);
    let oninput = move |event: InputEvent| {
        stop.emit(());
        let index = event.target_unchecked_into::<HtmlInputElement>().value_as_number() as usize;
        on_cursor.emit((index < last).then_some(index));
    };
    let (label, icon) =
        if is_playing { ("Pause the replay", Icon::PAUSE) } else { ("Replay the run", Icon::PLAY) };
    let kind = Kind::Convergence;
    html! {
        <Figure name={kind.id()} title={kind.title()} help={kind.help()} {draw} {tools}>
            <fieldset class="replay" aria-label="Replay" disabled={props.running || last == 0}>
                {tool(label, icon, None, toggle)}
                // A new element for another length, since a browser clamps the value to the old one.
                <input key={last} type="range" min="0" max={last.max(1).to_string()} value={at.max(usize::from(last == 0)).to_string()}
                    aria-label="Moment of the run" aria-valuetext={moment.clone()} {oninput} />
                <span>{moment}</span>
            </fieldset>
        </Figure>
    }
}
