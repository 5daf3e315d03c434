//! The fragment of the page's address: `name=value` pairs that say which line, screen and view to show.

use gloo::utils::window;
use wasm_bindgen::JsValue;

use super::state::{Control, Embed, Screen};

/// The pairs that name a line, and those that only make sense with one.
const LINE_KEYS: [&str; 6] = ["example", "benchmark", "p", "saved", "stations", "run"];

/// A line that an address can name.
#[derive(Clone, Debug, PartialEq)]
pub enum Source {
    Example(String),
    /// `stations` replaces the file's limit.
    Benchmark {
        path: String,
        stations: Option<String>,
    },
    Link(String),
    Saved(String),
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Address(Vec<(String, String)>);

impl Address {
    pub fn parse(fragment: &str) -> Self {
        let pairs = fragment.trim_start_matches('#').split('&').filter(|pair| !pair.is_empty());
        let pair = |pair: &str| {
            let (name, value) = pair.split_once('=').unwrap_or((pair, ""));
            (name.to_owned(), value.to_owned())
        };
        Self(pairs.map(pair).collect())
    }

    pub fn current() -> Self {
        Self::parse(&window().location().hash().unwrap_or_default())
    }

    /// A value, with its percent escapes read.
    pub fn get(&self, name: &str) -> Option<String> {
        let (_, value) = self.0.iter().find(|pair| pair.0 == name)?;
        Some(js_sys::decode_uri_component(value).map_or_else(|_| value.clone(), String::from))
    }

    pub fn is_on(&self, name: &str) -> bool {
        self.get(name).is_some_and(|value| value == "1")
    }

    /// Sets a value that needs no escapes, or removes it.
    pub fn set(&mut self, name: &str, value: Option<&str>) {
        self.0.retain(|pair| pair.0 != name);
        self.0.extend(value.map(|value| (name.to_owned(), value.to_owned())));
    }

    pub fn set_embed(&mut self, embed: &Embed) {
        let controls: Vec<_> = embed.controls.iter().map(|control| control.id()).collect();
        self.set("embed", Some("1"));
        self.set("pictures", Some(&embed.pictures.join(",")));
        self.set("controls", Some(&controls.join(",")));
        self.set("exercise", embed.exercise.then_some("1"));
    }

    pub fn embed(&self) -> Option<Embed> {
        let list = |name| Some(self.get(name)?.split(',').map(str::to_owned).collect::<Vec<_>>());
        let listed = |ids: Vec<String>| {
            Control::ALL.into_iter().filter(|c| ids.iter().any(|id| id == c.id())).collect()
        };
        let usual = self.is_on("embed").then(Embed::default)?;
        Some(Embed {
            pictures: list("pictures").unwrap_or(usual.pictures),
            controls: list("controls").map_or(usual.controls, listed),
            exercise: self.is_on("exercise"),
        })
    }

    pub fn screen(&self) -> Screen {
        let name = self.get("screen").unwrap_or_default();
        Screen::ALL.into_iter().find(|screen| screen.title().eq_ignore_ascii_case(&name)).unwrap_or_default()
    }

    pub fn source(&self) -> Option<Source> {
        let benchmark = |path| Source::Benchmark { path, stations: self.get("stations") };
        // The page around an embedded view can read its line, so that view must not reach saved work.
        let saved = || self.get("saved").filter(|_| !self.is_on("embed")).map(Source::Saved);
        (self.get("p").map(Source::Link))
            .or_else(|| self.get("example").map(Source::Example))
            .or_else(|| self.get("benchmark").map(benchmark))
            .or_else(saved)
    }

    fn fragment(&self) -> String {
        let pairs: Vec<_> = self.0.iter().map(|(name, value)| format!("{name}={value}")).collect();
        pairs.join("&")
    }

    /// The whole address of this site with these pairs.
    pub fn url(&self) -> String {
        let here = window().location().href().unwrap_or_default();
        let site = here.split('#').next().unwrap_or_default();
        if self.0.is_empty() { site.to_owned() } else { format!("{site}#{}", self.fragment()) }
    }

    /// Shows it in the address bar, without opening anything or adding to the history.
    pub fn show(&self) {
        if *self != Self::current() {
            // A sandboxed frame may refuse, and has no address bar either.
            let replace = |history: web_sys::History| {
                history.replace_state_with_url(&JsValue::NULL, "", Some(&self.url()))
            };
            window().history().and_then(replace).ok();
        }
    }
}

/// Makes the address name this line, or none, so that a reload brings back what is on screen.
pub fn show_line(line: &str) {
    let (mut address, mut rest) = (Address::parse(line), Address::current());
    LINE_KEYS.iter().for_each(|name| rest.set(name, None));
    address.0.append(&mut rest.0);
    address.show();
}
