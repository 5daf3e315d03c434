//! The floor, with its workpieces moved by the events of a simulation.

use std::collections::BTreeMap;

use gloo::timers::callback::Timeout;
use yew::prelude::*;

use crate::app::Shared;
use crate::app::controls::Icon;
use crate::app::pictures::tools::{chooser, prefers_stillness, setting, tool};
use crate::app::pictures::{Drawing, Figure, floor_height};
use crate::draw::floor::{self, Progress, Site, Workpiece};
use crate::draw::{Balance, text};
use crate::simulate::{Change, Event};
use crate::worker::calls::plan::Simulated;

/// The milliseconds between two looks at the line, and the cycles that pass in a second at each speed.
const TICK: u32 = 125;
const SPEEDS: [(&str, f64); 3] = [("Slow", 0.25), ("Normal", 0.75), ("Fast", 3.0)];

#[derive(Properties, PartialEq)]
pub struct Props {
    pub balance: Shared<Balance>,
    pub reply: Option<Shared<Simulated>>,
}

/// The workpieces on the line after these events, in launch order.
fn after(events: &[Event], with_models: bool) -> Vec<Workpiece> {
    // By unit, with the index of its latest event, which also orders a queue.
    let mut line: Vec<Option<(usize, Workpiece)>> = Vec::new();
    for (index, &Event { unit, model, position, returning, change, .. }) in events.iter().enumerate() {
        let unit = unit as usize;
        line.resize(line.len().max(unit + 1), None);
        let (progress, copy) = match change {
            Change::Queued => (Some(Progress::Queued(0)), 0),
            Change::Placed(copy) => (Some(Progress::Worked), copy.into()),
            Change::Blocked => (Some(Progress::Blocked), line[unit].map_or(0, |(_, piece)| piece.copy)),
            Change::Left => (None, 0),
        };
        let model = with_models.then_some(model);
        line[unit] =
            progress.map(|progress| (index, Workpiece { unit, model, position, returning, copy, progress }));
    }
    let mut queues: BTreeMap<(u32, bool), usize> = BTreeMap::new();
    for (index, event) in events.iter().enumerate().filter(|(_, event)| event.change == Change::Queued) {
        if let Some((_, piece)) = line[event.unit as usize].as_mut().filter(|(latest, _)| *latest == index) {
            let ahead = queues.entry((piece.position, piece.returning)).or_default();
            piece.progress = Progress::Queued(*ahead);
            *ahead += 1;
        }
    }
    line.into_iter().flatten().map(|(_, piece)| piece).collect()
}

#[component]
pub fn Playback(Props { balance, reply }: &Props) -> Html {
    let (playing, speed, clock) =
        (use_state(|| !prefers_stillness()), use_state(|| 1_usize), use_state(|| 0.0));
    let events = reply.as_ref().map_or(&[][..], |reply| &reply.events);
    let end = events.last().map_or(0.0, |event| event.time);
    let rewind = setting(&clock, 0.0);
    use_effect_with(reply.clone(), move |_| rewind.emit(()));
    let step = balance.units(balance.reached()) * SPEEDS[*speed].1 * f64::from(TICK) / 1e3;
    let advance = setting(&clock, if *clock < end { end.min(*clock + step) } else { 0.0 });
    use_effect_with((*playing && end > 0.0, *clock), move |&(moving, _)| {
        let timer = moving.then(|| Timeout::new(TICK, move || advance.emit(())));
        move || drop(timer)
    });

    let past = &events[..events.partition_point(|event| event.time <= *clock)];
    let draw = Drawing::of(balance.clone(), |balance, view| floor::floor(balance, view));
    let overlay =
        Drawing::of((balance.clone(), reply.clone(), past.len()), |(balance, reply, count), view| {
            let pieces = reply
                .as_ref()
                .map(|reply| after(&reply.events[..*count], balance.problem.models().len() > 1));
            floor::workpieces(balance, &Site::new(balance, view), &pieces.unwrap_or_default())
        });
    let finished = past.iter().filter(|event| event.change == Change::Left).count();
    let moment = format!("{} · {} finished", draw_time(balance, *clock), text::count(finished, "unit"));
    let (label, icon) =
        if *playing { ("Pause the simulation", Icon::PAUSE) } else { ("Play the simulation", Icon::PLAY) };
    let setter = clock.setter();
    let oninput = move |event: InputEvent| {
        setter.set(end * event.target_unchecked_into::<web_sys::HtmlInputElement>().value_as_number() / 1e3);
    };
    let speeds = SPEEDS.iter().map(|speed| speed.0.to_owned()).collect();
    html! {
        <Figure name="floor" title="The line at work" {draw} {overlay} height={floor_height(balance)} zoomable=true
            help="The start of the first run. Workpieces outlined in red are blocked; narrow ones wait in a buffer."
            tools={chooser("Speed", speeds, *speed, speed.setter())}>
            <div class="replay playback">
                {tool(label, icon, None, setting(&playing, !*playing))}
                <input type="range" max="1000" value={((1e3 * *clock / end) as u32).to_string()} aria-label="Moment of the simulation" {oninput} />
                <span>{moment}</span>
            </div>
        </Figure>
    }
}

/// A time with as many decimals as tell the moments of one cycle apart.
fn draw_time(balance: &Balance, time: f64) -> String {
    let places = if balance.units(balance.reached()) < 10.0 { 2 } else { 0 };
    format!(
        "{} {}",
        text::decimals(time, places),
        balance.problem.spec().time_unit.as_deref().unwrap_or_default()
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_buffer_keeps_its_workpieces_in_the_order_of_their_arrival() {
        let event = |(unit, change)| Event {
            time: 0.0,
            unit,
            model: Default::default(),
            position: 2,
            returning: false,
            change,
        };
        use Change::*;
        let events =
            [(0, Placed(0)), (1, Queued), (3, Queued), (2, Queued), (0, Left), (1, Placed(0)), (1, Blocked)];
        let line: Vec<_> =
            after(&events.map(event), false).iter().map(|piece| (piece.unit, piece.progress)).collect();
        assert_eq!(line, [(1, Progress::Blocked), (2, Progress::Queued(1)), (3, Progress::Queued(0))]);
    }
}
