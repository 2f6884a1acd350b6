//! After an approval, `publish` stops at just the notices that a random change has altered.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;

use super::dice::{Dice, seeds};
use super::moves::KINDS;
use crate::change::testing::{Sandbox, Unwatched, month};
use crate::check::approvals;
use crate::notice::Templates;
use crate::problem::Result;
use crate::remedy::Remedy;
use crate::workspace::approval::{Outcome, approve};
use crate::workspace::publish::{Request, publish};

const MONTH: &str = "2026-03";

#[test]
fn publishing_stops_at_just_the_notices_that_a_change_alters() {
    for seed in seeds() {
        let approved = approved_retailer();
        let signed = issued_without_approval(&approved).unwrap();
        let mut dice = Dice::new(seed);
        let (mut stopped, mut let_through) = (0, 0);
        for kind in KINDS {
            let changed = approved.twin();
            if (kind.make)(&changed, &mut dice).is_err() {
                continue;
            }
            // A change may leave the month without a value that it needs.
            let Ok(issued) = issued_without_approval(&changed) else { continue };
            let altered = altered(&signed, &issued);
            assert_eq!(stopped_at(&changed), altered, "seed {seed}: {}", kind.name);
            *(if altered.is_empty() { &mut let_through } else { &mut stopped }) += 1;
        }
        assert!(stopped > 2 && let_through > 2, "seed {seed}: {stopped} and {let_through}");
    }
}

fn request() -> Request<'static> {
    Request { force: true, ..Request::plain(month(MONTH)) }
}

fn approved_retailer() -> Sandbox {
    let sandbox = Sandbox::retailer();
    let templates = Templates::load(sandbox.root()).unwrap();
    let code = sandbox.workspace().pending(&templates, &request()).unwrap().code().to_string();
    let outcome = approve(sandbox.root(), Sandbox::TODAY, &request(), &code, "課長").unwrap();
    assert!(matches!(outcome, Outcome::Recorded(_)));
    sandbox
}

/// Each notice's page and figures, as a copy of the workspace publishes them.
fn issued_without_approval(sandbox: &Sandbox) -> Result<BTreeMap<String, String>> {
    let copy = sandbox.twin();
    fs::remove_file(copy.root().join(approvals::FILE)).unwrap();
    let report = publish(copy.root(), Sandbox::TODAY, &request(), &Unwatched)?;
    let files = report.notices.iter().map(|issued| {
        let read = |name| copy.read(&format!("{}/{name}", issued.address));
        let (_, id) = issued.address.rsplit_once('/').unwrap();
        (id.to_owned(), read("index.html") + &read("figures.csv"))
    });
    Ok(files.collect())
}

fn altered(then: &BTreeMap<String, String>, now: &BTreeMap<String, String>) -> BTreeSet<String> {
    let differs = |id: &&String| then.get(*id).is_some_and(|files| *files != now[*id]);
    now.keys().filter(differs).cloned().collect()
}

fn stopped_at(sandbox: &Sandbox) -> BTreeSet<String> {
    let refusal = publish(sandbox.root(), Sandbox::TODAY, &request(), &Unwatched).err();
    let problems = refusal.into_iter().flat_map(|error| error.problems);
    let named = problems.map(|problem| {
        let message = problem.message.english();
        assert!(matches!(*problem.remedy, Remedy::Approve { .. }), "{message}");
        message.split_whitespace().next().unwrap().trim_matches('`').to_owned()
    });
    named.collect()
}
