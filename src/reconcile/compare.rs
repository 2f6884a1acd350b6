//! Holds each stated price against its edition's, or else against the inputs' own.

use std::collections::{BTreeMap, BTreeSet};

use rayon::prelude::*;

use super::counterparts::{Counterpart, Counterparts};
use super::coverage::{Coverage, Scope};
use super::evidence::Evidence;
use super::explain::{Clues, Lead};
use super::published::Published;
use super::report::{Comparison, Difference, EditionUsed, NotCompared, Remark, Subject, TermOnly};
use super::shared::Shared;
use super::term_only::{as_their_term, is_doubtful};
use crate::archive::Archive;
use crate::import::spot::SpotFile;
use crate::inputs::{Inputs, Statement};
use crate::message::msg;
use crate::pricing::{Tariff, amount};
use crate::problem::Result;

pub fn compare(
    inputs: &Inputs,
    archive: &Archive,
    statements: &[Statement],
    spot_files: &[SpotFile],
    scope: Scope,
) -> Result<Comparison> {
    let mut months = BTreeSet::from_iter(statements.iter().map(|stated| stated.month));
    months.extend(scope.month());
    let published = Published::load(inputs, archive, &months)?;
    let mut by_tariff: BTreeMap<&str, Vec<&Statement>> = BTreeMap::new();
    for stated in statements {
        by_tariff.entry(&stated.key.tariff).or_default().push(stated);
    }
    let compared = |tariff: &Tariff, leads: &[Lead]| {
        let statements = &by_tariff[tariff.id.as_str()];
        of_tariff(inputs, tariff, &published, statements, Clues { spot_files, leads })
    };
    let tariffs = inputs.tariffs.iter().filter(|it| by_tariff.contains_key(it.id.as_str()));
    let tariffs = Vec::from_iter(tariffs);
    let alone: Vec<Comparison> = tariffs.par_iter().map(|tariff| compared(tariff, &[])).collect();
    let shared = Shared::among(&alone);
    let comparisons = tariffs.par_iter().zip(alone).map(|(tariff, alone)| {
        let leads = shared.leads_for(&alone);
        shared.narrowed(if leads.is_empty() { alone } else { compared(tariff, &leads) })
    });
    let mut comparison = comparisons.reduce(Comparison::default, Comparison::merged);

    let only_terms = BTreeSet::from_iter(comparison.terms_only.iter().map(|it| &it.tariff));
    let is_to_bill = |stated: &Statement| {
        stated.key.is_to_bill() && !(is_doubtful(stated) && only_terms.contains(&stated.key.tariff))
    };
    comparison.coverage = Coverage::of(inputs, &published, scope, statements, is_to_bill)?;
    Ok(comparison)
}

fn of_tariff(
    inputs: &Inputs,
    tariff: &Tariff,
    published: &Published,
    statements: &[&Statement],
    clues: Clues,
) -> Comparison {
    let mut counterparts = Counterparts::new(inputs, tariff, published);
    let terms = as_their_term(statements, &mut counterparts);
    let mut statements = statements.to_vec();
    if let Some(terms) = &terms {
        statements.retain(|stated| !is_doubtful(stated));
        statements.extend(terms);
    }
    statements.sort_by_key(|stated| stated.month);

    // The search for explanations knows only totals with tax.
    let (mut totals, mut others) = (Comparison::default(), Comparison::default());
    let mut evidence = Evidence::new(inputs, tariff);
    for stated in statements {
        let counterpart = counterparts.of(stated);
        if stated.key.term.is_none() && !stated.key.before_tax {
            note(&mut evidence, stated, &counterpart);
            count(&mut totals, tariff, stated, &counterpart);
        } else {
            count(&mut others, tariff, stated, &counterpart);
        }
    }
    if totals.differences.is_empty() && !others.differences.is_empty() {
        let message = msg!("verdict-not-searched");
        others.unexplained.push(Remark { tariff: tariff.id.clone(), message });
    }
    others.terms_only = TermOnly::among(tariff, terms.as_deref().unwrap_or_default());
    evidence.explained(totals, clues).merged(others)
}

fn note<'a>(evidence: &mut Evidence<'a>, stated: &'a Statement, counterpart: &Counterpart<'a>) {
    if counterpart.value().is_ok() {
        evidence.add(stated, counterpart.set);
    }
    let Some(price) = &counterpart.published else { return };
    if counterpart.computed != Ok(price.value) {
        evidence.moved.insert(stated.month);
    }
    if let Some(entry) = price.outdated {
        *evidence.outdated.entry(EditionUsed::of(entry)).or_default() += 1;
    }
}

fn count(comparison: &mut Comparison, tariff: &Tariff, stated: &Statement, own: &Counterpart) {
    let computed = match own.value() {
        Ok(computed) => computed,
        Err(problem) => {
            return comparison.not_compared.push(NotCompared {
                subject: Subject::of(tariff, stated),
                lacks: problem.message.clone(),
                problem: problem.clone(),
            });
        }
    };
    let edition = own.published.as_ref().map(|price| EditionUsed::of(price.entry));
    comparison.compared += 1;
    comparison.against_editions += usize::from(edition.is_some());
    comparison.editions.extend(edition.clone());
    comparison.percents_taken_off.extend(own.percent_taken_off);
    if stated.value == computed {
        comparison.agreed += 1;
        if own.computed != Ok(computed) {
            comparison.inputs_differ.insert(stated.month);
        }
        return;
    }
    comparison.differences.push(Difference {
        subject: Subject::of(tariff, stated),
        stated: stated.value,
        computed,
        difference: amount::difference(stated.value, computed),
        edition,
    });
}
