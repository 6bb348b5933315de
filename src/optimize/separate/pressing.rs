//! Handing a bay to the press, and making what comes back legal.

use super::arena::{Arena, Spot};
use super::search::Patience;
use crate::geometry::{Degrees, Turn};
use crate::optimize::press::Press;
use crate::place::{Stance, Workshop};

/// With more parts than this, a step of the press would outlast a time slice.
const MOST_PARTS: usize = 1000;

/// A part that overlaps after turning less than this from a candidate angle was wedged in an exact fit, and turns back.
const WEDGED: f64 = 0.05;

/// The shares of the press's gain that are given back, one after the other, while overlaps remain.
const CONCESSIONS: [f64; 3] = [0.0, 0.1, 0.4];

impl Arena {
    /// Presses a legal bay until the fraction `release`, and separates what overlaps until `until`. Says whether the
    /// bay is then legal and shorter.
    pub(super) async fn press(&mut self, shop: &mut Workshop, bay: usize, release: f64, until: f64) -> bool {
        let (stock, zone, end) = (self.bays[bay].stock, self.bays[bay].zone, self.end(shop, bay));
        let (axis, obstacles) = (shop.beds[stock].axis, shop.obstacles(stock, self.detail).await);
        let ids: Vec<_> = self.ids().filter(|&id| self.spot(id).bay == bay).collect();
        if ids.len() < 2 || ids.len() + obstacles.len() > MOST_PARTS || obstacles.iter().any(|piece| piece.rim) {
            return false;
        }
        let parts = ids.iter().map(|&id| (self.pieces[id], Some(self.spot(id).stance.part)));
        let pieces: Vec<_> = parts.chain(obstacles.iter().map(|&piece| (piece, None))).collect();
        let mut press = Press::new(shop, &pieces, zone.ending_at(axis, end), axis);
        press.run(shop, release).await;

        let (poses, pressed) = press.outcome(shop);
        if pressed >= end {
            return false;
        }
        self.bays[bay].zone = zone.ending_at(axis, pressed);
        let mut spots = Vec::with_capacity(ids.len());
        for (&id, (turned, at)) in ids.iter().zip(poses) {
            let Stance { part, turn, .. } = self.spot(id).stance;
            let angle = shop.order.parts[part].rotations.nearest(Degrees(turn.angle.0 + turned.0));
            let stance = shop.stance(part, Turn { angle, ..turn }, self.detail);
            let Some(spot) = self.housed(shop, Spot { stance, at, bay }) else { return false };
            spots.push(spot);
        }
        // All are lifted first, so that no NFP is built against an angle that is about to change.
        ids.iter().for_each(|&id| self.lift(id));
        for (&id, &spot) in ids.iter().zip(&spots) {
            self.put_down(shop, id, spot);
            shop.meter.breathe().await;
        }
        self.unwedge(shop, &ids).await;
        for concession in CONCESSIONS {
            self.bays[bay].zone = zone.ending_at(axis, pressed + concession * (end - pressed));
            self.local = concession == 0.0;
            if self.separate(shop, Patience::new(20, 1, until)).await {
                return true;
            }
        }
        false
    }

    async fn unwedge(&mut self, shop: &mut Workshop, ids: &[usize]) {
        for id in ids.iter().copied().filter(|&id| self.loss_of(id) > 0.0).collect::<Vec<_>>() {
            let spot = *self.spot(id);
            let Turn { angle, mirrored } = spot.stance.turn;
            let near =
                |stance: &&Stance| stance.turn.mirrored == mirrored && stance.turn.angle.apart_from(angle) < WEDGED;
            let straight = shop.stances(spot.stance.part, self.detail).iter().find(near).copied();
            if let Some(spot) = straight.and_then(|stance| self.housed(shop, Spot { stance, ..spot })) {
                self.shift(shop, id, spot);
                shop.meter.breathe().await;
            }
        }
    }
}
