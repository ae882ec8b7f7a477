//! Captures that real tools wrote.

use crate::support::Desk;
use crate::support::waves::Board;

const BENCH: &str = "`timescale 1us / 1ns
module bench;
  reg vdd = 0, video = 0, vled = 0, dimming = 0, backlight = 0, carrier = 0;
  wire pwm = dimming & carrier;
  always #500 carrier = !carrier;
  initial begin
    $dumpfile(\"bench.vcd\"); $dumpvars;
    #1000 vdd = 1; vled = 1; #20000 video = 1; #170000 dimming = 1; #`LAST backlight = 1;
    #50000 backlight = 0; #20000 dimming = 0; #20000 vled = 0; #170000 video = 0; #10000 vdd = 0; #1000 $finish;
  end
endmodule";

#[test]
#[ignore = "needs iverilog"]
fn a_simulation_passes_until_its_backlight_comes_early() {
    let desk = Desk::new();
    desk.write("bench.v", BENCH);
    let simulate = |last: u32| {
        desk.shell(&format!(
            "iverilog -DLAST={last} bench.v; vvp a.out; panel trace specs/b140xw03.panel bench.vcd"
        ))
    };
    simulate(30_000).expect(
        0,
        &["200.000 ms at least 200 ms 0.000 ms passed", "1000.0 Hz", "10 passed, 0 failed"],
    );
    simulate(29_999)
        .expect(1, &["199.999 ms at least 200 ms -0.001 ms FAILED", "9 passed, 1 failed"]);
}

#[test]
#[ignore = "needs sigrok-cli"]
fn sigroks_exports_are_read() {
    let desk = Desk::new();
    let pack = |levels: [u8; 5]| levels.iter().rev().fold(0, |byte, level| byte * 2 + level);
    desk.write(
        "raw.bin",
        Board::legal().samples(100).map(|(_, levels)| pack(levels)).collect::<Vec<_>>(),
    );
    let channels = "-I binary:numchannels=5:samplerate=100000 -i raw.bin -C 0=vdd,1=video,2=vled,3=pwm,4=backlight";
    desk.shell(&format!("sigrok-cli {channels} -o session.sr")).ok();
    for format in
        ["vcd", "csv", "csv:label=channel", "csv:time=true", "csv:time=true:label=channel"]
    {
        println!("{format}");
        let script = format!(
            "sigrok-cli -i session.sr -O {format} >capture; head -12 capture; panel trace specs/b140xw03.panel capture"
        );
        desk.shell(&script)
            .expect(0, &["backlight.on 210.000 ms", "2 cycles: 21 passed, 0 failed"]);
    }
}

#[test]
#[ignore = "needs qemu-system-arm and a Cortex-M toolchain"]
fn the_firmware_keeps_every_row_in_qemu() {
    let script = "(cd \"$ROOT/examples/firmware\"; timeout 600 ./cargo.sh run --quiet --release) >edges.csv; panel trace specs/b140xw03.panel edges.csv";
    // All but the ramps and the PWM: 8 rows in the first cycle, and T2, T3, T7, T8 and T9 in the second.
    Desk::new().shell(script).expect(0, &["2 cycles: 13 passed, 0 failed"]);
}
