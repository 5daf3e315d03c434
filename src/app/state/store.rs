//! How components reach the state and send it actions.

use yew::prelude::*;

use super::State;
use super::action::Action;
use crate::app::Shared;
use crate::model::ProblemSpec;

/// The state, with `dispatch` to change it.
pub type Store = UseReducerHandle<State>;

/// Sends actions from timers and futures, without holding on to an old state.
pub type Dispatcher = UseReducerDispatcher<State>;

/// The store, for any component inside the shell. The component renders again after every action.
#[hook]
pub fn use_store() -> Store {
    use_context().expect("the shell provides the store")
}

/// A callback that dispatches the action that `make` gives for its input.
pub fn send<T: 'static>(store: &Store, make: impl Fn(T) -> Action + 'static) -> Callback<T> {
    let dispatcher = store.dispatcher();
    Callback::from(move |input| dispatcher.dispatch(make(input)))
}

/// A callback that changes a copy of the line, as one step that can be undone.
pub fn edit<T: 'static>(store: &Store, change: impl Fn(&mut ProblemSpec, T) + 'static) -> Callback<T> {
    let spec = store.spec.clone();
    send(store, move |input| {
        let mut spec = ProblemSpec::clone(&spec);
        change(&mut spec, input);
        Action::Edit(Shared::new(spec))
    })
}
