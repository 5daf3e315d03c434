//! Making an experiment's runs on a pool of workers.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use gloo::timers::future::TimeoutFuture;
use js_sys::Date;
use wasm_bindgen_futures::spawn_local;

use super::archive;
use super::session::{self, Progress, analyse, change, current};
use crate::app::pool::{self, Worker};
use crate::app::{Shared, address};
use crate::lab::Source;
use crate::lab::form::{Form, ListedProblem};
use crate::worker::calls::lab::{Agenda, LoadCase, LocateCase, MakeRun, MissingRun, PlanRuns, PrepareCase};
use crate::worker::{Kind, Packed};

/// How often the progress is shown, in milliseconds.
const TICK: u32 = 250;
/// The analysis runs again after this many times its own duration, so that it takes little from the runs.
const REST: f64 = 25.0;

/// One start of an experiment. Stopping it ends its workers.
#[derive(Default)]
struct Crew {
    workers: RefCell<Vec<Rc<Worker>>>,
    stopped: Cell<bool>,
    queue: RefCell<Vec<MissingRun>>,
    /// The runs that are not finished, and their effort.
    left: Cell<(usize, f64)>,
    /// The problem last prepared, which the other workers are about to need too.
    ready: RefCell<Option<(usize, Packed)>>,
}

thread_local! {
    static CREW: RefCell<Option<Rc<Crew>>> = const { RefCell::new(None) };
}

/// A problem of an experiment, with its facts.
pub async fn prepare(form: &Form, problem: usize) -> Result<(Packed, String), String> {
    let ListedProblem { name, json } = &form.problems[problem];
    let named = |cause| format!("{name}: {cause}");
    let source = match pool::ask(LocateCase(json.clone())).await? {
        Source::Example(id) => address::Source::Example(id),
        Source::Benchmark(path) => address::Source::Benchmark { path, stations: None },
        Source::Link(payload) => address::Source::Link(payload),
        Source::File(_) => return Err(named("only the command can read this file".to_owned())),
    };
    let (content, _) = source.read().await.map_err(named)?;
    pool::ask(PrepareCase(json.clone(), content.spec)).await
}

pub fn start() {
    let crew = Rc::new(Crew::default());
    spawn_local(async move {
        while !session::is_settled() {
            TimeoutFuture::new(20).await;
        }
        let Some(form) = current().form.filter(|form| form.can_run && !current().is_running()) else {
            return;
        };
        CREW.set(Some(Rc::clone(&crew)));
        change(|session| (session.progress, session.failure) = (Some(Progress::default()), None));
        let outcome = conduct(&crew, form, current().workers() as usize).await;
        crew.end(outcome.err());
    });
}

pub fn stop() {
    CREW.take().iter().for_each(|crew| crew.end(None));
}

async fn conduct(crew: &Rc<Crew>, form: Shared<Form>, workers: usize) -> Result<(), String> {
    let mut facts = Vec::new();
    for problem in 0..form.problems.len() {
        crew.report(Progress { reading: Some(problem + 1), ..Progress::default() })?;
        facts.push(prepare(&form, problem).await?.1);
    }
    let resumes = current().shows(&form);
    let log = if resumes { current().log.text.borrow().clone() } else { archive::log(&form.key).await };
    let Agenda { header, design, runs } =
        pool::ask(PlanRuns { experiment: form.json.clone(), facts, log: log.clone() }).await?;
    let unsaved = if log.is_empty() { archive::keep(&form.key, None, &header).await.err() } else { None };
    crew.report(Progress { runs_left: runs.len(), ..Progress::default() })?;
    change(|session| {
        if !resumes {
            session.show(Some(form.clone()), if log.is_empty() { header } else { log });
        }
        session.unsaved = session.unsaved.or(unsaved);
    });

    let (effort, started) = (runs.iter().map(|run| run.effort).sum(), Date::now());
    crew.left.set((runs.len(), effort));
    for _ in 0..workers.min(runs.len()) {
        let (crew, form, design) = (Rc::clone(crew), form.clone(), design.clone());
        spawn_local(async move {
            let outcome = crew.work(&form, design).await;
            if outcome.is_err() || crew.left.get().0 == 0 {
                crew.end(outcome.err());
            }
        });
    }
    crew.queue.replace(runs);
    let (mut next_analysis, mut analysed) = (started, None);
    while let (runs_left @ 1.., effort_left) = crew.left.get() {
        let now = Date::now();
        crew.report(Progress {
            reading: None,
            runs_left,
            share: 1.0 - effort_left / effort,
            seconds: (now - started) / 1e3,
        })?;
        if now >= next_analysis && analysed.replace(runs_left) != Some(runs_left) {
            analyse().await;
            next_analysis = Date::now() + (REST * (Date::now() - now)).clamp(1e3, 1e4);
        }
        TimeoutFuture::new(TICK).await;
    }
    Ok(())
}

impl Crew {
    fn going(&self) -> Result<(), String> {
        if self.stopped.get() { Err(String::new()) } else { Ok(()) }
    }

    fn report(&self, progress: Progress) -> Result<(), String> {
        self.going().map(|()| change(|session| session.progress = Some(progress)))
    }

    /// Only the first end counts: the calls that it cuts off fail too.
    fn end(&self, failure: Option<String>) {
        if !self.stopped.replace(true) {
            self.workers.take().iter().for_each(|worker| worker.terminate());
            self.ready.take();
            spawn_local(async move {
                analyse().await;
                change(|session| {
                    (session.progress, session.failure) = (None, failure.or(session.failure.take()))
                });
            });
        }
    }

    /// One worker's life: it takes runs until none is left.
    async fn work(&self, form: &Shared<Form>, design: String) -> Result<(), String> {
        let worker = Rc::new(Worker::spawn(Kind::Solver).await?);
        self.going()?;
        self.workers.borrow_mut().push(Rc::clone(&worker));
        let (log, mut loaded) = (current().log, None);
        loop {
            let Some(MissingRun { run, problem, effort }) = self.queue.borrow_mut().pop() else {
                return Ok(());
            };
            if loaded.replace(problem) != Some(problem) {
                let ready = self.ready.borrow().clone().filter(|ready| ready.0 == problem);
                let spec = match ready {
                    Some((_, spec)) => spec,
                    None => prepare(form, problem).await?.0,
                };
                self.ready.replace(Some((problem, spec.clone())));
                worker.ask(LoadCase(design.clone(), spec)).await?;
            }
            let line = worker
                .ask(MakeRun(run))
                .await
                .map_err(|cause| format!("{}: {cause}", form.problems[problem].name))?;
            log.text.borrow_mut().push_str(&line);
            self.left.update(|(runs, left)| (runs - 1, left - effort));
            let form = form.clone();
            spawn_local(async move {
                let refusal = archive::keep(&form.key, Some(run), &line).await.err();
                if refusal.is_some() && refusal != current().unsaved {
                    change(|session| session.unsaved = refusal);
                }
            });
        }
    }
}
