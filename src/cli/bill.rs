use std::path::Path;

use rust_decimal::Decimal;

use super::table::Align::{Left, Right};
use super::terminal::{self, say};
use super::{table, values};
use crate::clock::today;
use crate::message::{id_or_label, msg};
use crate::notice::inquiry::{Amounts, Answer};
use crate::pricing::{Month, amount};
use crate::problem::Result;
use crate::workspace::Workspace;
use crate::workspace::bill::{Kwh, Report, Request, bill};

#[derive(clap::Args)]
pub struct Args {
    #[arg(value_parser = values::month)]
    month: Month,
    #[arg(long, value_name = "ID")]
    tariff: String,
    #[arg(long, value_name = "N", value_parser = values::kwh, allow_negative_numbers = true)]
    kwh: Kwh,
    #[arg(long, value_name = "ID")]
    row: Option<String>,
    #[arg(long, value_name = "ID")]
    set: Option<String>,
    #[arg(long, value_name = "MONTH", value_parser = values::month)]
    against: Option<Month>,
    #[arg(long, value_name = "N", value_parser = values::kwh, allow_negative_numbers = true)]
    against_kwh: Option<Kwh>,
    #[arg(long, value_name = "ID")]
    plan: Option<String>,
    #[arg(long, value_name = "N", value_parser = values::contract)]
    contract: Option<Decimal>,
    #[arg(long, value_name = "N", value_parser = values::contract)]
    contract_kw: Option<Decimal>,
    #[arg(long, value_name = "N", value_parser = values::power_factor, requires = "plan")]
    power_factor: Option<Decimal>,
    #[arg(long, requires = "plan")]
    direct_debit: bool,
    #[arg(long)]
    json: bool,
}

impl Args {
    pub fn run(self, root: &Path) -> Result<()> {
        let request = Request {
            month: self.month,
            tariff: self.tariff,
            row: self.row,
            set: self.set,
            kwh: self.kwh,
            against: self.against,
            against_kwh: self.against_kwh,
            plan: self.plan,
            contract: self.contract,
            contract_kw: self.contract_kw,
            power_factor: self.power_factor,
            direct_debit: self.direct_debit,
        };
        let report = bill(&Workspace::open(root, today())?, &request)?;
        if self.json {
            terminal::json(&report);
        } else {
            print(&report);
        }
        Ok(())
    }
}

fn print(report: &Report) {
    let Answer { now, against, causes, change, .. } = &report.answer;
    say(&report.class);
    let months = [now].into_iter().chain(against).map(line);
    let head = if now.total.is_some() { msg!("bill-head-with-total") } else { msg!("bill-head") };
    table::print_headed("  ", &[Left, Right, Right, Right, Right], head, months);
    if let Some(change) = change {
        let parts = causes.iter().map(|it| {
            vec![terminal::text(id_or_label(&it.cause, &it.label)), amount::signed(it.amount)]
        });
        let sum = vec![terminal::text(msg!("bill-change")), amount::signed(*change)];
        say("");
        table::print("  ", &[Left, Right], parts.chain([sum]));
    }
    say("");
    report.sentences.iter().for_each(say);
    if !report.notes.is_empty() {
        say("");
    }
    report.notes.iter().for_each(|note| say(msg!("bill-note", note)));
}

fn line(amounts: &Amounts) -> Vec<String> {
    let numbers = [amounts.kwh, amounts.price, amounts.adjustment].into_iter().chain(amounts.total);
    [amounts.month.to_string()].into_iter().chain(numbers.map(|it| it.to_string())).collect()
}
