use super::*;
use crate::evaluate::Status;
use crate::model::{Decimal, PlanSpec, ProblemSpec};
use crate::search::Member;
use crate::worker::Call;
use crate::worker::calls::solve::Advance;

const LINE: &str = r#"{"version": 1, "cycle_time": 10, "tasks": [
    {"id": "a", "time": 6}, {"id": "b", "time": 4, "predecessors": ["a"]}, {"id": "c", "time": 9}]}"#;

fn open(origin: Origin) -> Action {
    Action::Open(Document { origin, ..Document::new(serde_json::from_str::<ProblemSpec>(LINE).unwrap()) })
}

fn saved() -> Origin {
    Origin::Saved { id: "1".to_owned(), text: String::new() }
}

fn opened() -> State {
    let mut state = State::default();
    state.apply(open(Origin::Own));
    state
}

/// What a worker would report on the state's request.
fn report(state: &State) -> Action {
    let request = state.run.request.clone().unwrap();
    request.begin(Member::ALONE).answer().unwrap();
    Action::Report(request, Box::new(Advance { seconds: f64::INFINITY, news: Vec::new() }.answer().unwrap()))
}

fn solved() -> State {
    let mut state = opened();
    state.apply(report(&state));
    state.apply(Action::Stop);
    state
}

fn with_cycle(state: &State, cycle: u16) -> Action {
    let spec = ProblemSpec { cycle_time: Some(Decimal::from(cycle)), ..ProblemSpec::clone(&state.spec) };
    Action::Edit(Shared::new(spec))
}

#[test]
fn an_edit_drops_the_proof_and_judges_the_plan_anew_until_it_is_undone() {
    let mut state = solved();
    assert_eq!(state.status(), Status::Optimal);
    state.apply(with_cycle(&state, 20));
    assert_eq!(state.status(), Status::Feasible);
    state.apply(with_cycle(&state, 9));
    assert_eq!(state.status(), Status::Unknown);
    state.apply(Action::Undo);
    state.apply(Action::Undo);
    assert_eq!((state.status(), state.can_undo()), (Status::Optimal, false));
    state.apply(Action::Redo);
    assert_eq!(state.spec.cycle_time, Some(Decimal::from(20)));
}

#[test]
fn a_report_that_arrives_after_an_edit_is_ignored() {
    let mut state = opened();
    let late = report(&state);
    state.apply(with_cycle(&state, 20));
    state.apply(Action::Solve);
    state.apply(late);
    assert!(state.outcome.is_none() && state.run.is_running());
}

#[test]
fn a_plan_made_by_hand_is_not_called_optimal_and_outlasts_a_run() {
    let mut state = solved();
    let stations = r#"{"stations": [{"position": 1, "tasks": ["a"]}, {"position": 2, "tasks": ["b"]},
        {"position": 3, "tasks": ["c"]}]}"#;
    let by_hand: PlanSpec = serde_json::from_str(stations).unwrap();
    state.apply(Action::SetPlan(by_hand.clone()));
    assert_eq!(state.status(), Status::Feasible);
    state.apply(Action::Solve);
    state.apply(report(&state));
    assert_eq!(state.status(), Status::Optimal);
    state.apply(Action::Undo);
    assert_eq!(state.plan.as_deref(), Some(&by_hand));
}

#[test]
fn a_counted_budget_keeps_a_run_on_one_worker() {
    let mut state = opened();
    assert!(state.run.request.as_ref().unwrap().parallel);
    state.settings.budget.evaluations = Some(1000);
    state.apply(Action::Solve);
    assert!(!state.run.request.as_ref().unwrap().parallel);
}

#[test]
fn undo_brings_back_the_result_that_another_run_has_replaced() {
    let mut state = solved();
    state.apply(Action::Solve);
    state.apply(Action::Undo);
    assert_eq!((state.status(), state.run.is_running()), (Status::Optimal, false));
}

#[test]
fn unsaved_work_outlasts_other_lines_and_does_not_take_their_place_in_the_storage() {
    let mut state = opened();
    state.apply(with_cycle(&state, 20));
    state.apply(Action::Saving(Saving::Failed));
    state.apply(open(Origin::Public));
    state.apply(open(saved()));
    state.apply(Action::Undo);
    assert_eq!(state.spec.cycle_time, Some(Decimal::from(20)));
    assert_eq!((&state.origin, state.opened, state.can_undo()), (&Origin::Own, 4, false));
}

#[test]
fn a_saved_line_does_not_get_into_the_compact_view() {
    let mut state = State::default();
    state.apply(open(saved()));
    state.apply(Action::SetEmbed(Some(Embed::default())));
    state.apply(open(saved()));
    assert!(state.spec.tasks.is_empty() && !state.can_undo() && !state.run.is_running());
}

fn by_hand(loads: &str) -> PlanSpec {
    let station = |(tasks, position): (&str, u32)| serde_json::json!({"position": position, "tasks": tasks.chars().collect::<Vec<_>>()});
    let stations: Vec<_> = loads.split('|').zip(1..).map(station).collect();
    serde_json::from_value(serde_json::json!({"stations": stations})).unwrap()
}

fn solve(state: &mut State) -> Settings {
    state.apply(Action::Solve);
    let settings = state.run.request.as_ref().unwrap().settings.clone();
    state.apply(report(state));
    state.apply(Action::Stop);
    settings
}

#[test]
fn only_auto_starts_from_the_plan_on_screen_and_only_a_counted_run_passes_that_on() {
    let mut state = solved();
    for plan in [by_hand("ab|c"), by_hand("c|ab")] {
        state.apply(Action::SetPlan(plan.clone()));
        solve(&mut state);
        assert_eq!(state.plan.as_deref(), Some(&plan));
    }
    assert_eq!(state.content().settings, Some(Settings::default()));
    state.settings.algorithm = "rpw".to_owned();
    assert_eq!(solve(&mut state).starts, []);
}

#[test]
fn a_counted_run_repeats_from_its_link_and_here_until_something_changes() {
    let mut state = solved();
    state.settings.budget.evaluations = Some(100);
    state.apply(Action::SetPlan(by_hand("a|b|c")));
    let settings = solve(&mut state);
    assert_eq!(settings.starts, [by_hand("a|b|c")]);

    let mut other = State::default();
    other.apply(Action::Open(Document { solve: false, ..Document::new(state.content()) }));
    assert!(
        solve(&mut other) == settings
            && solve(&mut state) == settings
            && other.plan.as_deref() == state.plan.as_deref()
    );
    let plan = state.plan.as_deref().cloned().unwrap();
    state.settings.seed += 1;
    assert_eq!(solve(&mut state).starts, [plan]);
}

#[test]
fn a_counted_link_without_a_start_repeats_without_one() {
    let mut content = solved().content();
    content.settings.iter_mut().for_each(|settings| settings.budget.evaluations = Some(1));
    let mut state = State::default();
    state.apply(Action::Open(Document::new(content.clone())));
    let request = state.run.request.as_ref().unwrap();
    assert_eq!(
        (Some(&request.settings), request.kept.first()),
        (content.settings.as_ref(), content.plan.as_ref())
    );
}

#[test]
fn what_a_hidden_plan_lacks_is_said_when_solve_starts_from_it() {
    let mut state = solved();
    state.apply(Action::SetPlan(by_hand("x|ab")));
    solve(&mut state);
    assert!(state.notices[0].detail.contains("\"x\"") && state.plan.as_deref() == Some(&by_hand("c|ab")));
}
