//! The rates of a quote.

use super::number::{not_negative, positive};
use crate::model::Rates;
use crate::model::read::Fault;

impl Rates {
    pub(crate) fn check(&self) -> Result<(), Fault> {
        positive(self.cut_speed.unwrap_or(1.0), "cutSpeed")?;
        let figures = [
            (self.pierce_seconds, "pierceSeconds"),
            (self.price_per_hour, "pricePerHour"),
            (self.price_per_length, "pricePerLength"),
            (self.price_per_pierce, "pricePerPierce"),
            (self.price_per_area, "pricePerArea"),
            (self.offcut_credit, "offcutCredit"),
        ];
        for (value, key) in figures {
            not_negative(value.unwrap_or(0.0), key)?;
        }
        if let Some(share) = self.offcut_credit.filter(|&share| share > 1.0) {
            return Err(Fault::invalid(format!("must be a share from 0 to 1, but is {share}.")).under("offcutCredit"));
        }
        let mut materials = self.materials.iter();
        materials.try_for_each(|(name, rates)| rates.check().map_err(|fault| fault.under(name).under("materials")))
    }
}
