//! Solve and Stop, and the pace at which a run can be followed.

use yew::prelude::*;

use crate::app::controls::{Button, Choice, Icon, Select};
use crate::app::state::{Speed, send};
use crate::app::{Action, use_store};

const SPEEDS: [(Speed, &str); 5] = [
    (None, "Full speed"),
    (Some(60), "60 steps a second"),
    (Some(15), "15 steps a second"),
    (Some(4), "4 steps a second"),
    (Some(1), "1 step a second"),
];

#[derive(PartialEq, Properties)]
pub struct RunControlsProps {
    #[prop_or(true)]
    pub solve: bool,
    #[prop_or(true)]
    pub pace: bool,
}

#[component]
pub fn RunControls(props: &RunControlsProps) -> Html {
    let store = use_store();
    // A missing limit does not disable Solve, since it may be in the field that is being typed in.
    let (running, paused, unsolvable) = (store.run.is_running(), store.run.paused, store.problem.is_err());
    let (pause, icon) = if paused { ("Resume", Icon::PLAY) } else { ("Pause", Icon::PAUSE) };
    html! {
        <div class="run-controls">
            // Two buttons, not one that changes: a run that ends just before a click on Stop must not restart.
            if props.solve {
                <div class="run-main">
                    <Button label="Solve" icon={Icon::PLAY} primary=true submit=true disabled={unsolvable} />
                    <Button label="Stop" icon={Icon::STOP} disabled={!running} on_click={send(&store, |()| Action::Stop)} />
                </div>
            }
            if props.pace {
                <div class="run-pace unlabelled">
                    <Select label="Speed" choices={SPEEDS.map(|(_, name)| Choice::new(name)).to_vec()}
                        chosen={SPEEDS.iter().position(|(speed, _)| *speed == store.run.speed)}
                        on_change={send(&store, |index: usize| Action::SetSpeed(SPEEDS[index].0))} />
                    <Button label={pause} {icon} compact=true disabled={!running}
                        on_click={send(&store, move |()| Action::Pause(!paused))} />
                    <Button label="Single step" icon={Icon::STEP} compact=true disabled={unsolvable}
                        on_click={send(&store, |()| Action::Step)} />
                </div>
            }
        </div>
    }
}
