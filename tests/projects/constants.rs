//! When a name is a standard header's constant. Their values are compared with GCC's beside their table.

use crate::{assert_holds, checked};
use serde_json::json;

#[test]
fn a_constant_needs_no_header_and_follows_the_target() {
    assert_holds("RAND_MAX == 2147483647 && SEEK_END == 2 && DBL_MIN_EXP == -1021", json!({}));
    assert_holds("RAND_MAX == 32767 && LDBL_MANT_DIG == 53 && __LDBL_DIG__ == 15", json!({ "width": 16 }));
    assert_holds("RAND_MAX == 2147483647", json!({ "width": 64 }));
}

#[test]
fn a_name_that_may_be_an_input_needs_its_header_or_a_function() {
    assert_eq!(checked("EIO == 1 && M_E == 2 && NAN == 3", json!({})).model.unwrap().len(), 3);
    assert_holds("#include <errno.h>\nEIO == 5", json!({}));
    assert_holds("int f(void) { return -EINVAL; } f() == -22", json!({}));
}

#[test]
fn a_constant_gives_way_to_the_source() {
    for own in ["#define BUFSIZ 7\n", "enum { BUFSIZ = 7 };", "const int a = 1, BUFSIZ = 7;"] {
        assert_holds(&format!("#include <stdio.h>\n{own} BUFSIZ == 7"), json!({}));
    }
}

#[test]
fn a_condition_knows_a_constant_once_its_header_is_included() {
    let source =
        "#ifndef EIO\n#include <errno.h>\n#include <math.h>\n#if EIO == 5 && defined M_PI\n1\n#endif\n#endif";
    assert_holds(source, json!({}));
}
