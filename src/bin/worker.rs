//! The worker that solves, built for speed.

fn main() {
    taktline::web::solver();
}
