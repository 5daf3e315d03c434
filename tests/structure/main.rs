//! The modules in `src` form layers: none imports another that imports it back.
//!
//! A folder counts as one module among its siblings, and its `mod.rs` as one of the files inside it. So
//! a `mod.rs` may use the files beside it or be used by them, but not both. A re-export is no use: a
//! path counts for the file that defines its item. Test code is left out.

mod source;

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use source::Sources;

/// For each file or folder, the siblings that it imports, each with one import that shows it.
type Imports = BTreeMap<String, BTreeMap<String, String>>;

fn imports_among_siblings(sources: &Sources) -> Imports {
    let mut imports = Imports::new();
    for (user, definer, item) in sources.imports() {
        let shared = user.split('/').zip(definer.split('/')).take_while(|(a, b)| a == b).count();
        let [from, to] =
            [user, definer].map(|file| file.split('/').take(shared + 1).collect::<Vec<_>>().join("/"));
        let evidence = format!("{user} uses {item} of {definer}");
        imports.entry(from).or_default().entry(to).or_insert(evidence);
    }
    imports
}

fn reachable<'a>(imports: &'a Imports, start: &'a str) -> BTreeSet<&'a str> {
    let (mut reached, mut open) = (BTreeSet::new(), vec![start]);
    while let Some(module) = open.pop() {
        let imported = imports.get(module).into_iter().flat_map(BTreeMap::keys).map(String::as_str);
        open.extend(imported.filter(|&next| reached.insert(next)));
    }
    reached
}

/// Each group of modules that all reach each other, as the imports within it.
fn circles(sources: &Sources) -> BTreeSet<Vec<String>> {
    let imports = imports_among_siblings(sources);
    let reach: BTreeMap<_, _> = imports.keys().map(|from| (&from[..], reachable(&imports, from))).collect();
    let leads = |from: &str, to: &str| reach.get(from).is_some_and(|reached| reached.contains(to));
    let circle_through = |module: &String| {
        let all = imports.iter().flat_map(|(from, to)| to.iter().map(move |import| (from, import)));
        all.filter(|(from, (to, _))| leads(module, from) && leads(to, module))
            .map(|(_, (_, evidence))| evidence.clone())
            .collect::<Vec<_>>()
    };
    imports.keys().map(circle_through).filter(|circle| !circle.is_empty()).collect()
}

#[test]
fn no_modules_import_each_other_in_a_circle() {
    let sources = Sources::read(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"));
    assert!(sources.imports().any(|(user, definer, _)| (user, definer) == ("facade.rs", "model/problem.rs")));
    let circles: Vec<_> = circles(&sources).iter().map(|circle| circle.join("\n")).collect();
    assert!(circles.is_empty(), "move what these share to a file of its own:\n\n{}", circles.join("\n\n"));
}

fn circles_in(files: &[(&str, &str)]) -> Vec<Vec<String>> {
    circles(&Sources::parse(files.iter().copied())).into_iter().collect()
}

#[test]
fn a_circle_is_found_through_re_exports_and_macros() {
    let found = circles_in(&[
        ("lib.rs", "mod a; mod b; pub use a::A as Renamed;"),
        ("a.rs", "use super::{b::{self}}; pub struct A; fn f() { html! { <b::B /> } }"),
        ("b.rs", "pub struct B(crate::Renamed);"),
    ]);
    assert_eq!(found, [["a.rs uses B of b.rs", "b.rs uses A of a.rs"]]);
}

#[test]
fn folders_can_form_a_circle_where_no_files_do() {
    let found = circles_in(&[
        ("lib.rs", "mod a; mod b;"),
        ("a/mod.rs", "pub mod low; mod high;"),
        ("a/low.rs", "pub struct Low;"),
        ("a/high.rs", "use crate::b::B;"),
        ("b.rs", "pub struct B(super::a::low::Low);"),
    ]);
    assert_eq!(found, [["a/high.rs uses B of b.rs", "b.rs uses Low of a/low.rs"]]);
}

#[test]
fn a_parent_may_re_export_a_child_that_uses_it_but_not_call_it() {
    let child = ("child.rs", "use super::Shared; pub fn run() {}");
    let with_parent = |text| circles_in(&[("lib.rs", text), child]).len();
    assert_eq!(with_parent("mod child; pub use child::run; struct Shared;"), 0);
    assert_eq!(with_parent("mod child; struct Shared; #[cfg(test)] mod tests { use super::child::run; }"), 0);
    assert_eq!(with_parent("mod child; struct Shared; fn f() { child::run() }"), 1);
    assert_eq!(with_parent("mod child; pub use child::run; struct Shared; fn f() { run() }"), 1);
}
