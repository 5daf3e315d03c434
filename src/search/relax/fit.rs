//! How near a relaxation is to its instance.

pub enum Fit<T> {
    /// It has the same plans.
    Exact(T),
    /// Every real plan maps to one of its own that is no worse, so its refutations hold. Its plans count
    /// only once the evaluator has passed them.
    Relaxed(T),
    Unsupported,
}

impl<T> Fit<T> {
    pub(super) fn new(relaxation: T, is_exact: bool) -> Self {
        if is_exact { Self::Exact(relaxation) } else { Self::Relaxed(relaxation) }
    }

    pub fn is_exact(&self) -> bool {
        matches!(self, Self::Exact(_))
    }

    pub fn ok(self) -> Option<T> {
        match self {
            Self::Exact(relaxation) | Self::Relaxed(relaxation) => Some(relaxation),
            Self::Unsupported => None,
        }
    }

    pub fn and_then<U>(self, build: impl FnOnce(T) -> Option<U>) -> Fit<U> {
        let is_exact = self.is_exact();
        self.ok().and_then(build).map_or(Fit::Unsupported, |built| Fit::new(built, is_exact))
    }
}
