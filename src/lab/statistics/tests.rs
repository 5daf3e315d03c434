//! Against the values of SciPy and statsmodels, which tests/statistics/record.py wrote down, and the papers'.

use serde::de::DeserializeOwned;
use serde_json::Value;

use super::*;

fn cases(name: &str) -> Vec<Value> {
    let recorded: Value =
        serde_json::from_str(include_str!("../../../tests/statistics/recorded.json")).unwrap();
    let cases = recorded[name].as_array().unwrap().clone();
    assert!(cases.len() >= 3);
    cases
}

fn field<T: DeserializeOwned>(case: &Value, name: &str) -> T {
    serde_json::from_value(case[name].clone()).unwrap()
}

#[track_caller]
fn assert_recorded(case: &Value, name: &str, found: &[f64]) {
    let expected: Vec<f64> = field(case, name);
    let same = |(a, b): (&f64, &f64)| (a - b).abs() <= 1e-6 * b.abs() + 1e-8;
    assert!(
        found.len() == expected.len() && found.iter().zip(&expected).all(same),
        "{name}: {found:?} against {expected:?}"
    );
}

#[test]
fn descriptions_and_ranks_agree() {
    for case in cases("describe") {
        let values: Vec<f64> = field(&case, "values");
        assert_recorded(&case, "moments", &[mean(&values).unwrap(), deviation(&values).unwrap()]);
        assert_recorded(&case, "quartiles", &quartiles(&values).unwrap());
        assert_eq!(competition_ranks(&values), field::<Vec<usize>>(&case, "ranks"));
    }
}

#[test]
fn one_way_anova_and_the_lsd_agree() {
    for case in cases("one_way") {
        let groups: Vec<Vec<f64>> = field(&case, "groups");
        let OneWay { effect, within, within_freedom } = OneWay::of(&groups).unwrap();
        assert_recorded(&case, "test", &[effect.f.unwrap(), effect.p, within]);
        let lsd = least_significant_difference(within, within_freedom, [groups[0].len(), groups[1].len()]);
        assert_recorded(&case, "lsd", &[lsd.unwrap()]);
    }
}

#[test]
fn two_way_anova_and_tukeys_test_agree() {
    for case in cases("two_way") {
        let anova = TwoWay::of(&field::<Vec<Vec<Vec<f64>>>>(&case, "cells")).unwrap();
        assert_recorded(&case, "squares", &anova.effects.map(|effect| effect.squares));
        assert_recorded(&case, "f", &anova.effects.map(|effect| effect.f.unwrap()));
        assert_recorded(&case, "p", &anova.effects.map(|effect| effect.p));
        assert_recorded(&case, "tukey", &[anova.tukey(0, 1), anova.honest_difference()]);
    }
}

#[test]
fn the_studentized_range_agrees() {
    for case in cases("range") {
        let (groups, freedom) = (field(&case, "groups"), case["freedom"].as_f64().unwrap_or(f64::INFINITY));
        assert_recorded(
            &case,
            "values",
            &[range_tail(3.5, groups, freedom), range_quantile(ALPHA, groups, freedom)],
        );
    }
}

#[test]
fn mann_whitney_agrees() {
    for case in cases("mann_whitney") {
        let [one, other]: [Vec<f64>; 2] = field(&case, "samples");
        assert_recorded(&case, "test", &<[f64; 2]>::from(mann_whitney(&one, &other).unwrap()));
    }
}

#[test]
fn friedman_and_holm_agree() {
    for case in cases("friedman") {
        let test = friedman(&field::<Vec<Vec<f64>>>(&case, "problems")).unwrap();
        assert_recorded(&case, "test", &[test.statistic, test.p]);
        assert_recorded(&case, "ranks", &test.mean_ranks);
        let against_first: Vec<_> = (1..test.mean_ranks.len()).map(|other| test.between(0, other)).collect();
        assert_recorded(&case, "holm", &holm(&against_first));
    }
}

#[test]
fn rashids_table_3_has_its_lsd() {
    assert!((least_significant_difference(0.000126, 54.0, [10, 10]).unwrap() - 0.0101).abs() < 5e-5);
}

#[test]
fn the_time_based_columns_of_aslans_table_4_have_its_u_and_p() {
    let vns = [
        5.31, 9.65, 8.76, 9.0, 2.41, 5.32, 4.04, 9.2, 11.74, 16.37, 15.23, 17.94, 7.86, 11.0, 6.12, 4.99,
        19.85, 14.11, 14.96, 17.71, 22.02, 13.95, 10.26, 21.34, 12.57,
    ];
    let hga = [
        3.35, 9.36, 2.85, 5.32, 4.97, 3.34, 2.9, 1.59, 9.43, 11.18, 19.3, 19.07, 0.5, 9.77, 0.48, 2.04,
        11.48, 6.35, 16.94, 7.47, 7.93, 12.18, 8.42, 13.87, 4.46,
    ];
    let (u, p) = mann_whitney(&hga, &vns).unwrap();
    assert_eq!((u, format!("{p:.3}")), (188.5, "0.016".to_owned()));
}

#[test]
fn equal_runs_and_single_runs_give_a_verdict_or_none() {
    let p = |groups: &[Vec<f64>]| OneWay::of(groups).map(|anova| anova.effect.p);
    assert_eq!(p(&[vec![0.1; 3], vec![0.1; 7]]), Some(1.0));
    assert_eq!(p(&[vec![0.1; 3], vec![0.3; 3]]), Some(0.0));
    assert_eq!([p(&[vec![1.0], vec![2.0]]), p(&[vec![1.0, 2.0]]), p(&[vec![1.0, 2.0], vec![]])], [None; 3]);
    assert_eq!(mann_whitney(&[0.1; 20], &[0.1; 20]), Some((200.0, 1.0)));
    assert_eq!(friedman(&[vec![1.0; 3], vec![2.0; 3]]).unwrap().p, 1.0);
    assert_eq!((deviation(&[1.0]), deviation(&[0.1; 3])), (None, Some(0.0)));
}
