//! Which file uses an item of which other, read from tokens so that paths inside macros count too.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

/// The names between the `::` of a path.
type Names = Vec<String>;

#[derive(Default)]
struct Module {
    /// From `src`.
    file: String,
    /// What each name that a `use` brings in stands for.
    aliases: BTreeMap<String, Names>,
    /// The paths in its code and its private imports.
    paths: BTreeSet<Names>,
}

/// The modules by their path from the crate's root.
pub struct Sources(BTreeMap<Names, Module>);

impl Sources {
    pub fn read(root: &Path) -> Self {
        let (mut files, mut open) = (Vec::new(), vec![root.to_owned()]);
        while let Some(path) = open.pop() {
            if path.file_stem().is_some_and(|stem| stem == "tests" || stem == "bin") {
                continue;
            } else if path.is_dir() {
                open.extend(fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path()));
            } else if path.extension().is_some_and(|extension| extension == "rs") {
                let file = path.strip_prefix(root).unwrap().to_string_lossy().replace('\\', "/");
                files.push((file, fs::read_to_string(path).unwrap()));
            }
        }
        Self::parse(files.iter().map(|(file, text)| (&file[..], &text[..])))
    }

    pub fn parse<'a>(files: impl Iterator<Item = (&'a str, &'a str)>) -> Self {
        let parse = |(file, text): (&str, &str)| {
            let mut module = Module { file: file.to_owned(), ..Module::default() };
            module.scan(text.parse().unwrap_or_else(|error| panic!("{file}: {error}")));
            let names = file.trim_end_matches(".rs").split('/').filter(|name| !["mod", "lib"].contains(name));
            (names.map(str::to_owned).collect(), module)
        };
        Self(files.map(parse).collect())
    }

    /// Each as the file that uses an item, the other file that defines it, and its name.
    pub fn imports(&self) -> impl Iterator<Item = (&str, &str, String)> {
        let all = self.0.iter().flat_map(move |(at, user)| {
            let items = user.paths.iter().filter_map(move |path| self.resolve(at, path));
            items.map(|(definer, item)| (&user.file[..], &definer.file[..], item))
        });
        all.filter(|(user, definer, _)| user != definer)
    }

    /// The item that a path names in a module, and where it is defined. A module is no item.
    fn resolve(&self, at: &[String], path: &[String]) -> Option<(&Module, String)> {
        let (module, (name, rest)) = (self.0.get(at)?, path.split_first()?);
        let child = [at, &path[..1]].concat();
        // A function may share its name with the module that it comes from.
        let alias = module.aliases.get(name).filter(|alias| rest.is_empty() || alias[0] != *name);
        match (&name[..], alias) {
            ("crate", _) => self.resolve(&[], rest),
            ("super", _) => self.resolve(at.split_last()?.1, rest),
            ("self", _) => self.resolve(at, rest),
            _ if !rest.is_empty() && self.0.contains_key(&child) => self.resolve(&child, rest),
            (_, Some(alias)) if alias != path => self.resolve(at, &[alias, rest].concat()),
            _ => (!self.0.contains_key(&child)).then(|| (module, name.clone())),
        }
    }
}

impl Module {
    fn scan(&mut self, tokens: TokenStream) {
        let tokens: Vec<_> = tokens.into_iter().collect();
        let mut rest = &tokens[..];
        let mut is_public = false;
        while let Some((first, after)) = rest.split_first() {
            let end = |ends: fn(&TokenTree) -> bool| after.iter().position(ends).unwrap_or(after.len());
            let taken = match first {
                TokenTree::Group(group) if is_test_attribute(group) => {
                    end(|token| is_mark(token, ';') || is_block(token)) + 1
                }
                TokenTree::Group(group) => {
                    self.scan(group.stream());
                    0
                }
                TokenTree::Ident(word)
                    if word == "use" && !after.first().is_some_and(|t| is_mark(t, '<')) =>
                {
                    let length = end(|token| is_mark(token, ';'));
                    self.import(Names::new(), &after[..length], is_public);
                    length
                }
                // A field, a method or a declared module, whatever else has its name.
                _ if is_mark(first, '.') && matches!(after, [TokenTree::Ident(_), ..]) => {
                    usize::from(leading_path(after).len() == 1)
                }
                TokenTree::Ident(word) if word == "mod" => 1,
                // The name of a macro: `write!` is not `write`.
                TokenTree::Ident(_) if matches!(after, [mark, TokenTree::Group(_), ..] if is_mark(mark, '!')) => {
                    0
                }
                TokenTree::Ident(_) => {
                    let path = leading_path(rest);
                    let length = 3 * (path.len() - 1);
                    self.paths.insert(path);
                    length
                }
                TokenTree::Punct(_) | TokenTree::Literal(_) => 0,
            };
            is_public = is_word(first, "pub") || (is_public && matches!(first, TokenTree::Group(_)));
            rest = &after[taken.min(after.len())..];
        }
    }

    /// Takes in one branch of a `use`.
    fn import(&mut self, mut path: Names, tokens: &[TokenTree], is_public: bool) {
        path.extend(leading_path(tokens).into_iter().filter(|name| name != "self"));
        let name = match tokens {
            [] => return,
            [.., TokenTree::Group(group)] => {
                let inner: Vec<_> = group.stream().into_iter().collect();
                let branches = inner.split(|token| is_mark(token, ','));
                return branches.for_each(|branch| self.import(path.clone(), branch, is_public));
            }
            [.., word, name] if is_word(word, "as") => name.to_string(),
            [.., star] if is_mark(star, '*') => {
                path.push("*".to_owned());
                "*".to_owned()
            }
            _ => path[path.len() - 1].clone(),
        };
        if !is_public {
            self.paths.insert(path.clone());
        }
        self.aliases.insert(name, path);
    }
}

fn leading_path(tokens: &[TokenTree]) -> Names {
    match tokens {
        [TokenTree::Ident(name), one, two, rest @ ..] if is_mark(one, ':') && is_mark(two, ':') => {
            [vec![name.to_string()], leading_path(rest)].concat()
        }
        [TokenTree::Ident(name), ..] => vec![name.to_string()],
        _ => Names::new(),
    }
}

fn is_test_attribute(group: &Group) -> bool {
    group.delimiter() == Delimiter::Bracket && group.to_string().replace(' ', "") == "[cfg(test)]"
}

fn is_mark(token: &TokenTree, mark: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == mark)
}

fn is_word(token: &TokenTree, word: &str) -> bool {
    matches!(token, TokenTree::Ident(ident) if ident == word)
}

fn is_block(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace)
}
