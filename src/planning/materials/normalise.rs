//! Taking out of a material's order whatever changes no good layout, so that it cannot change the search either.

use std::rc::Rc;

use crate::exact::{Frame, Shape, clash};
use crate::geom::{Point, Rect, Ring};
use crate::model::{Order, Rules};
use crate::placing::Container;

/// An obstacle may reach this share of the plate's size into the work area, a quarter of what a result may be short by.
const NEGLIGIBLE: f64 = 2.5e-7;

/// A zone may reach this share of its part's size beyond the part's material, which is rounding.
const ROUNDING: f64 = 1e-9;

/// Drops the zones that lie within their part's own material.
pub(super) fn drop_covered_zones(order: &Order, rules: &mut Rules) {
    for (part, own) in order.parts.iter().zip(&mut rules.parts) {
        if part.area > 0.0 && !own.zones.is_empty() {
            let (outside, slack) =
                (Shape::around(&part.outline, &part.holes), ROUNDING * part.outline.bounds().longer_side());
            own.zones.retain(|zone| clash(&outside, &Shape::new(zone, &[]), &Frame::IDENTITY, 0.0, slack).is_some());
        }
    }
}

/// Drops the plates' holes that no part within the margins can come too near to.
pub(super) fn drop_unreachable_holes(order: &mut Rc<Order>, rules: &Rules) {
    let clearance = rules.parts.iter().map(|own| own.clearance).fold(0.0, f64::max);
    for stock in 0..order.stock.len() {
        let plate = &order.stock[stock];
        let (gap, slack) = (rules.spacing(order, stock) + clearance, NEGLIGIBLE * plate.shape.size());
        // A roll's work area reaches past all its holes.
        let zone = Container::new(plate, order, plate.shape.size()).zone;
        if plate.holes.is_empty() || zone.width().min(zone.height()) <= 0.0 {
            continue;
        }
        let area = Shape::new(&Ring::through(zone.corners()), &[]);
        let is_in_reach = |hole: &&Ring| {
            hole.0.iter().any(|vertex| zone.grown(-slack).contains(vertex.at))
                || clash(&area, &Shape::new(hole, &[]), &Frame::IDENTITY, gap, slack).is_some()
        };
        let holes: Vec<_> = plate.holes.iter().filter(is_in_reach).cloned().collect();
        if holes.len() < plate.holes.len() {
            Rc::make_mut(order).stock[stock].holes = holes;
        }
    }
}

/// The kinds of plate that are worth opening: not those that are out of stock, hold no part, or have a cheaper
/// substitute. One that has fixed parts, or that `is_begun`, is kept whatever it costs.
pub(super) fn useful_stock(order: &Order, rules: &Rules, is_begun: impl Fn(usize) -> bool) -> Vec<usize> {
    let least = LeastPart::of(order);
    let is_kept = |stock: usize| is_begun(stock) || !order.stock[stock].fixed.is_empty();
    let in_stock = (0..order.stock.len()).filter(|&stock| order.stock[stock].quantity != Some(0));
    let holding = in_stock.filter(|&stock| is_kept(stock) || least.may_fit(order, stock));
    let mut plates: Vec<_> = holding.map(|stock| (stock, Container::new(&order.stock[stock], order, 0.0))).collect();
    // A substitute comes before the plates that it stands for.
    let price = |(stock, container): &(usize, Container)| (order.stock[*stock].cost, container.area);
    plates.sort_by(|a, b| price(a).0.total_cmp(&price(b).0).then(price(a).1.total_cmp(&price(b).1)));

    let (mut useful, mut substitutes) = (Vec::new(), Vec::<(Rect, f64)>::new());
    for (stock, Container { zone, roll, plain, .. }) in plates {
        let spacing = rules.spacing(order, stock);
        let holds_as_much = |&(other, its_spacing): &(Rect, f64)| {
            other.width() >= zone.width() && other.height() >= zone.height() && its_spacing <= spacing
        };
        if roll || is_kept(stock) || !substitutes.iter().any(holds_as_much) {
            useful.push(stock);
            substitutes.extend((plain && !roll && order.stock[stock].quantity.is_none()).then_some((zone, spacing)));
        }
    }
    useful.sort_unstable();
    useful
}

/// The least that the wanted parts measure. No one part need be that small in every way.
struct LeastPart {
    area: f64,
    length: f64,
    width: f64,
}

impl LeastPart {
    fn of(order: &Order) -> Self {
        let mut least = Self { area: f64::INFINITY, length: f64::INFINITY, width: f64::INFINITY };
        for part in order.parts.iter().filter(|part| part.area > 0.0 && part.quantity != Some(0)) {
            let (area, bounds) = (part.outline.signed_area(), part.outline.bounds());
            least.area = least.area.min(area);
            least.length = least.length.min(bounds.longer_side());
            least.width = least.width.min(area / (bounds.max - bounds.min).length());
        }
        least
    }

    /// False only where it is certain that no part fits the plate.
    fn may_fit(&self, order: &Order, stock: usize) -> bool {
        let plate = &order.stock[stock];
        let Container { zone, roll, .. } = Container::new(plate, order, 0.0);
        let size = zone.max - zone.min + Point::new(1.0, 1.0) * 4.0 * NEGLIGIBLE * plate.shape.size();
        if roll {
            return self.width <= size.y;
        }
        let area = plate.rim().map_or(f64::INFINITY, |ring| ring.signed_area() * (1.0 + 1e-4)).min(size.x * size.y);
        self.area <= area && self.length <= size.length() && self.width <= size.x.min(size.y)
    }
}
