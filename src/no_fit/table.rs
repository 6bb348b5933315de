//! A map from a pair of bodies at their angles to an index, for lookups in the innermost loops.

/// Two bodies and one or two angles, packed by whoever uses the table.
pub(super) type Key = (u64, u32);

#[derive(Clone, Copy)]
struct Slot {
    bodies: u64,
    angles: u32,
    value: u32,
}

const VACANT: Slot = Slot { bodies: u64::MAX, angles: 0, value: u32::MAX };

/// Open addressing: at most half full, and a power of two long.
pub(super) struct Table {
    slots: Vec<Slot>,
    len: usize,
}

impl Default for Table {
    fn default() -> Self {
        Self { slots: vec![VACANT; 256], len: 0 }
    }
}

impl Table {
    #[inline(always)]
    pub(super) fn get(&self, key: Key) -> Option<usize> {
        let value = self.slots[self.slot_for(key)].value;
        (value != VACANT.value).then_some(value as usize)
    }

    /// Adds a key that is not in the table.
    pub(super) fn insert(&mut self, key: Key, value: usize) {
        self.len += 1;
        if 2 * self.len > self.slots.len() {
            let larger = vec![VACANT; 2 * self.slots.len()];
            for slot in std::mem::replace(&mut self.slots, larger).into_iter().filter(|slot| slot.value != VACANT.value)
            {
                let index = self.slot_for((slot.bodies, slot.angles));
                self.slots[index] = slot;
            }
        }
        let index = self.slot_for(key);
        self.slots[index] = Slot { bodies: key.0, angles: key.1, value: value as u32 };
    }

    /// The slot that holds the key, or the vacant one where it belongs.
    #[inline(always)]
    fn slot_for(&self, (bodies, angles): Key) -> usize {
        const GOLDEN: u64 = 0x9e37_79b9_7f4a_7c15;
        let mixed = bodies.wrapping_mul(GOLDEN).rotate_left(29) ^ u64::from(angles);
        let mut index = (mixed.wrapping_mul(GOLDEN) >> 40) as usize;
        loop {
            index &= self.slots.len() - 1;
            let slot = &self.slots[index];
            if (slot.bodies == bodies && slot.angles == angles) || slot.value == VACANT.value {
                return index;
            }
            index += 1;
        }
    }
}
