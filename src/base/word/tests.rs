use super::*;

#[test]
fn operations_agree_with_exact_integers_at_every_kind_of_width() {
    let mut random = fastrand::Rng::with_seed(1);
    for width in [1, 2, 7, 32, 63, 64, 65, 128, 129, 200] {
        let wrap = |value: BigInt| Word::from_bigint(width, &value);
        for _ in 0..200 {
            let [a, b] = [(); 2].map(|()| Word::random(width, &mut random).ashr(random.u32(..width)));
            let (ua, ub, sa, sb) =
                (a.to_bigint(false), b.to_bigint(false), a.to_bigint(true), b.to_bigint(true));
            assert_eq!(a.add(&b), wrap(&ua + &ub));
            assert_eq!(a.sub(&b), wrap(&ua - &ub));
            assert_eq!(a.mul(&b), wrap(&ua * &ub));
            assert_eq!((a.ult(&b), a.slt(&b)), (ua < ub, sa < sb));
            assert_eq!(a.sadd_overflows(&b), a.add(&b).to_bigint(true) != &sa + &sb);
            assert_eq!(a.ssub_overflows(&b), a.sub(&b).to_bigint(true) != &sa - &sb);
            assert_eq!(a.mul_overflows(&b, true), a.mul(&b).to_bigint(true) != &sa * &sb);
            assert_eq!(a.mul_overflows(&b, false), a.mul(&b).to_bigint(false) != &ua * &ub);
            if !b.is_zero() {
                assert_eq!((a.udiv(&b), a.urem(&b)), (wrap(&ua / &ub), wrap(&ua % &ub)));
                assert_eq!((a.sdiv(&b), a.srem(&b)), (wrap(&sa / &sb), wrap(&sa % &sb)));
            }
            let count = random.u32(..width + 70);
            assert_eq!(a.shl(count), wrap(&ua << count));
            assert_eq!((a.lshr(count), a.ashr(count)), (wrap(&ua >> count), wrap(&sa >> count)));
            assert_eq!(a.concat(&b).to_bigint(false), (&ua << width) + &ub);
            assert_eq!(a.resize(width + count, true).to_decimal(true), sa.to_string());
            assert_eq!(a.inverse().map(|inverse| inverse.mul(&a)), a.bit(0).then(|| Word::one(width)));
        }
    }
}

#[test]
fn division_by_zero_is_as_in_smt_lib() {
    let (minus_five, zero) = (Word::from_i64(8, -5), Word::zero(8));
    assert_eq!((minus_five.udiv(&zero), minus_five.urem(&zero)), (Word::ones(8), minus_five.clone()));
    assert_eq!((minus_five.sdiv(&zero), minus_five.srem(&zero)), (Word::one(8), minus_five));
}

#[test]
fn every_digit_is_printed() {
    assert_eq!((Word::new(9, 0x1a).to_hex(), Word::new(5, 6).to_binary()), ("01a".into(), "00110".into()));
}
