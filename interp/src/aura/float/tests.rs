use super::*;

const NEAREST: Rounding = Rounding::Nearest;

#[test]
fn single_precision_agrees_with_the_hardware() {
    let mut random = fastrand::Rng::with_seed(1);
    let edges = [0.0, -0.0, 1.0, -1.0, f32::MAX, f32::MIN_POSITIVE, 1e-45, f32::INFINITY, f32::NEG_INFINITY, f32::NAN];
    let mut number = || match random.u8(..3) {
        0 => edges[random.usize(..edges.len())],
        1 => f32::from_bits(random.u32(..)),
        _ => random.f32() - 0.5,
    };
    let bits = |number: f32| u128::from(if number.is_nan() { 0x7fc0_0000 } else { number.to_bits() });
    let format = Format::SINGLE;
    for _ in 0..5000 {
        let (left, right, addend) = (number(), number(), number());
        let check = |ours: u128, hardware: f32| assert_eq!(ours, bits(hardware), "{left:e} {right:e} {addend:e}");
        check(format.add(bits(left), bits(right), NEAREST), left + right);
        check(format.subtract(bits(left), bits(right), NEAREST), left - right);
        check(format.multiply(bits(left), bits(right), NEAREST), left * right);
        check(format.divide(bits(left), bits(right), NEAREST), left / right);
        check(format.multiply_add(bits(left), bits(right), bits(addend), NEAREST), left.mul_add(right, addend));
        check(format.square_root(bits(left), NEAREST), left.sqrt());
        check(format.round_decimal(format.to_decimal(bits(left))), left);
        assert_eq!(format.compare(bits(left), bits(right)), left.partial_cmp(&right));
    }
}

#[test]
fn directed_rounding_follows_the_sign_and_overflows_to_infinity() {
    let (one, three, minus, third) = (0x3c00, 0x4200, 0x8000, 0x3555);
    for (rounding, positive, negative) in
        [(Rounding::Up, 1, 0), (Rounding::Down, 0, 1), (Rounding::TowardZero, 0, 0), (Rounding::AwayFromZero, 1, 1)]
    {
        assert_eq!(Format::HALF.divide(one, three, rounding), third + positive);
        assert_eq!(Format::HALF.divide(minus | one, three, rounding), minus | (third + negative));
        assert_eq!(Format::HALF.to_integer(third, rounding), Some(positive.into()));
        assert_eq!(Format::HALF.multiply(0x7bff, three, rounding), 0x7c00);
    }
}
