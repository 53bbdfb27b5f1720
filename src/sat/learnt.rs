//! The clauses that a solver adds, read from its binary DRAT proof as that is written.

use crate::circuit::aig::Lit;
use crate::circuit::cnf::Cnf;

#[derive(Default)]
pub struct Learnt {
    pub first: Cnf,
    pub count: usize,
    most: usize,
    /// The bytes of the step that is not yet whole.
    step: Vec<u8>,
}

impl Learnt {
    /// It counts all clauses, and keeps this many.
    pub fn keeping(most: usize) -> Learnt {
        Learnt { most, ..Learnt::default() }
    }

    /// A step is `a` or `d`, the codes of its literals in 7 bits to a byte, and 0.
    pub fn read(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            if byte != 0 {
                self.step.push(byte);
                continue;
            }
            if let [b'a', codes @ ..] = &self.step[..] {
                self.count += 1;
                if self.count <= self.most {
                    let code =
                        |bytes: &[u8]| bytes.iter().rfold(0, |high, low| high << 7 | u32::from(low & 127));
                    let codes = codes.split_inclusive(|&byte| byte < 128).map(code);
                    self.first.add(&Vec::from_iter(codes.map(Lit::from_code)));
                }
            }
            self.step.clear();
        }
    }
}
