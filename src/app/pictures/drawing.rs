//! A picture waiting for its frame.

use std::any::Any;
use std::rc::Rc;

use crate::draw::{Scene, View};

/// Draws a scene for any view. A figure draws again when its drawing is not equal to the last one.
#[derive(Clone)]
pub struct Drawing {
    draw: Rc<dyn Fn(View) -> Scene>,
    input: Rc<dyn Any>,
    same: fn(&dyn Any, &dyn Any) -> bool,
}

impl Drawing {
    /// Equal to any drawing of an equal input.
    pub fn of<T: PartialEq + 'static>(input: T, draw: fn(&T, View) -> Scene) -> Self {
        let input = Rc::new(input);
        let own = Rc::clone(&input);
        let same = |one: &dyn Any, other: &dyn Any| one.downcast_ref::<T>() == other.downcast_ref();
        Self { draw: Rc::new(move |view| draw(&own, view)), input, same }
    }

    pub fn scene(&self, view: View) -> Scene {
        (self.draw)(view)
    }
}

impl PartialEq for Drawing {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.draw, &other.draw) || (self.same)(&*self.input, &*other.input)
    }
}
