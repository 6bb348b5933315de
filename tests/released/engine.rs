//! Programs that drive the engine's parts by their released names.

use std::cell::RefCell;
use std::rc::Rc;

use nestwright::fill::{Couple, Exact, Fill, Filler, Flaw, Race, Site, Strategy};
use nestwright::geometry::{Point, Ring, Turn};
use nestwright::job::{Call, Job, Options, Order, Part, Plate};
use nestwright::meter::{Budget, Meter, WORK_PER_STEP, run_through};
use nestwright::optimize::{Anneal, Board, Finished, Optimizer, Published, Record, Search, Separate};
use nestwright::place::{Bed, BottomLeft, Detail, Item, Layout, Piece, Profile, Rank, Sheet, Stance, Workshop};
use nestwright::plan::{Session, Status, nest};
use nestwright::verify::Verifier;

use crate::shapes::{random, star};

fn job() -> Job {
    Job::from_json(include_str!("../../examples/job.json")).unwrap()
}

fn steps(count: u64) -> Options {
    Options { max_steps: Some(count), ..Options::default() }
}

fn workshop() -> Workshop {
    let order = Rc::new(Order::new(&job(), Call::AutoNest).unwrap().0);
    let meter = Rc::new(Meter::new(Budget { work: Some(3000 * WORK_PER_STEP), time_ms: None }));
    run_through(Workshop::new(order, Call::AutoNest, meter, 1))
}

/// A caller's own optimizer, which places one copy.
struct PlaceOne;

impl Optimizer for PlaceOne {
    fn improve<'a>(&'a self, shop: &'a mut Workshop, record: &'a mut Record, _: f64) -> Search<'a> {
        Box::pin(async move {
            let stance = shop.stances(0, Detail::Fine)[0];
            let mut fill = BottomLeft::on_plate(shop, 0, shop.beds[0].zone, &[], Detail::Fine).await;
            let at = fill.first(&mut shop.nfps, &shop.meter, &stance).await.unwrap();
            shop.meter.breathe().await;
            let layout = record.best().with_sheets(shop, &[], vec![Sheet::new(shop, 0, vec![stance.item(at)])]);
            record.submit(shop, layout);
        })
    }
}

#[test]
fn an_optimizer_of_the_callers_own_runs_beside_ours() {
    let (mut shop, board) = (workshop(), Rc::new(RefCell::new(Board::default())));
    let mut record = Record::new(&shop, Verifier::new(&shop.order), board.clone(), false);
    for (optimizer, until) in [(&PlaceOne as &dyn Optimizer, 0.1), (&Anneal { acceptance: 0.5 }, 0.5), (&Separate, 1.0)]
    {
        run_through(optimizer.improve(&mut shop, &mut record, until));
    }
    assert!(run_through(record.publish(&mut shop)));
    let Board { published, revision: 1.., discarded: 0, inbox: None, waiting: false } = board.take() else { panic!() };
    let Published { sheets, unplaced: _, rank: Rank(_) } = published.unwrap();
    let Finished { stock, placed, .. } = &*sheets[0];
    assert!(placed.len() > 1 && record.verifier().check_plate(*stock, placed).is_empty());
}

#[test]
fn the_structs_with_only_public_fields_have_gained_none() {
    let mut shop = workshop();
    shop.add_turn(0, Turn { angle: Default::default(), mirrored: false });
    let Stance { part, turn, shape, bare: _, bounds, reach } = shop.stance(0, Turn::default(), Detail::Coarse);
    let item = Item { part, turn, at: Point::ZERO, bounds };
    let Piece { shape: same, at: _, reach: _, rim: false } = shop.stance_of(&item, Detail::Coarse).piece(item.at)
    else {
        panic!()
    };
    let sheet =
        Sheet { stock: 0, items: vec![item], counts: vec![(0, 1)], area: 1.0, filler_area: 0.0, end: reach.max.x };
    let Layout { sheets, left, rank: _ } = Layout::new(&shop, vec![Rc::new(sheet)]);
    let Bed { bounds: _, zone: _, axis: _, area: _, roll, plain: _ } = shop.beds[0];
    let Profile {
        centre: _,
        outline: _,
        holes: _,
        silhouette: _,
        hull: _,
        hull_area: _,
        gross_area: _,
        turns,
        plain_turns,
        too_large: _,
    } = &shop.profiles[0];
    assert!(same == shape && sheets.len() == 1 && !roll && turns.len() >= *plain_turns);
    assert_eq!(Some(left[0] + 1), shop.order.parts[0].quantity);
}

#[test]
fn a_fill_runs_strategy_by_strategy() {
    let shop = &mut workshop();
    let zone = shop.beds[0].zone;
    let (site, mut filler) = (run_through(Site::new(shop, 0, zone, &[])), Filler::new(shop, 0, &[], zone, 1_000_000));
    (filler.effort, filler.step) = (2_000_000, None);
    let mut race = Race::new(site.clone(), 4, 1_000_000, 1.0);
    Strategy::ALL.into_iter().for_each(|strategy| run_through(filler.run(shop, &mut race, strategy)));
    let mut exact = Exact::new(race.site.clone(), 4, true, 1_000_000, 1.0);
    while run_through(exact.probe(shop, &mut filler)) {}
    let Fill { items, score, winner: _ } = exact.best.best;
    assert!(items.len() == 4 && race.is_complete() && score <= race.best.score);
    for Couple { hull, members } in run_through(filler.couples(shop, 1.0)) {
        assert_eq!(hull.part, members[1].0.part);
    }
    let pairs = run_through(filler.best_pairs(shop, 1, 1.0));
    assert!(match pairs[0].1 {
        None => true,
        Some(Flaw::TooLarge | Flaw::TooLong | Flaw::Sparse) => false,
    });
}

#[test]
fn a_chain_takes_up_a_better_result_at_a_barrier() {
    let random = &mut random(6);
    let part = |k: u32| Part { id: k.to_string(), outline: Ring::through(star(random, 6, 10.0)), ..Part::default() };
    let roll = Plate { id: "roll".into(), height: Some(40.0), ..Plate::default() };
    let job = Job { parts: (0..16).map(part).collect(), plates: vec![roll], ..Job::default() };
    let better = nest(Call::AutoNest, &job, &steps(30_000)).unwrap();
    let mut session = Session::new(Call::AutoNest, &job, &steps(400), 1, 2).unwrap();
    while !session.step(f64::INFINITY, || 0.0).waiting {}
    assert!(session.best().unwrap().plates[0].used_width > better.plates[0].used_width);
    session.offer(&better);
    loop {
        session.resume();
        let Status {
            phase: _,
            fraction: _,
            revision: _,
            rank: _,
            done,
            waiting: _,
            steps: _,
            evaluations: _,
            discarded: _,
        } = session.step(f64::INFINITY, || 0.0);
        if done.is_some() {
            break;
        }
    }
    assert!(session.best().unwrap().plates[0].used_width <= better.plates[0].used_width + 1e-6);
}
