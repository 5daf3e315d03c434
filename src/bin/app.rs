//! The page.

fn main() {
    taktline::web::page();
}
