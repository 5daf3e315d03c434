//! The worker for tables, workbooks, exports and statistics, which the page loads only when it needs one.

fn main() {
    taktline::web::auxiliary();
}
