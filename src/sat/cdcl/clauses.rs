//! Clauses, end to end in one vector so that propagation touches few cache lines.

use crate::circuit::aig::Lit;

/// The words before a clause's literals: its length, then its [`Status`].
const HEADER: usize = 2;

/// The position of a clause's first literal.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct ClauseId(u32);

impl ClauseId {
    pub const NONE: ClauseId = ClauseId(0);
}

#[derive(Clone, Copy)]
pub struct Watch {
    /// Another literal of the clause. While it is true, the clause need not be read.
    pub blocker: Lit,
    /// Twice the clause's position, plus one if the blocker is all the rest of it.
    tagged: u32,
}

impl Watch {
    pub fn new(blocker: Lit, clause: ClauseId, is_binary: bool) -> Watch {
        Watch { blocker, tagged: clause.0 << 1 | u32::from(is_binary) }
    }

    pub fn clause(self) -> ClauseId {
        ClauseId(self.tagged >> 1)
    }

    pub fn is_binary(self) -> bool {
        self.tagged & 1 == 1
    }
}

#[derive(Clone, Copy, Default)]
pub struct Status {
    /// The number of decision levels in a learnt clause. Zero for a clause of the formula.
    pub glue: u8,
    /// How many more reductions it survives without being used.
    pub grace: u8,
    pub deleted: bool,
    pub is_vivified: bool,
}

impl Status {
    /// The glue up to which a learnt clause is kept for longer.
    const GOOD_GLUE: u8 = 6;

    pub fn just_used(glue: u32) -> Status {
        let glue = glue.clamp(1, 255) as u8;
        Status { glue, grace: if glue <= Status::GOOD_GLUE { 2 } else { 1 }, ..Status::default() }
    }

    /// Learnt, of low glue, and lately used.
    pub fn is_good(self) -> bool {
        (1..=Status::GOOD_GLUE).contains(&self.glue) && self.grace > 0 && !self.deleted
    }
}

#[derive(Default)]
pub struct Clauses(Vec<Lit>);

impl Clauses {
    pub fn push(&mut self, clause: &[Lit], status: Status) -> ClauseId {
        self.0.extend([Lit::from_code(clause.len() as u32), Lit::FALSE]);
        let id = ClauseId(self.0.len() as u32);
        self.0.extend(clause);
        self.set_status(id, status);
        id
    }

    pub fn literals(&self, id: ClauseId) -> &[Lit] {
        &self.0[self.range(id)]
    }

    pub fn literals_mut(&mut self, id: ClauseId) -> &mut [Lit] {
        let range = self.range(id);
        &mut self.0[range]
    }

    pub fn status(&self, id: ClauseId) -> Status {
        let [glue, grace, deleted, is_vivified] = self.0[id.0 as usize - 1].code().to_le_bytes();
        Status { glue, grace, deleted: deleted != 0, is_vivified: is_vivified != 0 }
    }

    pub fn set_status(&mut self, id: ClauseId, status: Status) {
        let bytes = [status.glue, status.grace, status.deleted.into(), status.is_vivified.into()];
        self.0[id.0 as usize - 1] = Lit::from_code(u32::from_le_bytes(bytes));
    }

    /// It stays in place, and watched, until the next compaction.
    pub fn delete(&mut self, id: ClauseId) {
        self.set_status(id, Status { deleted: true, ..self.status(id) });
    }

    pub fn ids(&self) -> impl Iterator<Item = ClauseId> {
        let after = |end: usize| (end < self.0.len()).then_some(ClauseId((end + HEADER) as u32));
        std::iter::successors(after(0), move |&id| after(self.range(id).end))
    }

    fn range(&self, id: ClauseId) -> std::ops::Range<usize> {
        let start = id.0 as usize;
        start..start + self.0[start - HEADER].code() as usize
    }
}
