// Capacity planning after Mitchell (2004, section 9): grow every demand by 10% a step, and route by CSPF each time.
//   biplane script examples/scripts/growth.jsh [SCENARIO [FOLDER]]
// With a folder, it also saves each step's report there. In the table, "peak" is the maximum link utilisation (MLU).
var base = Experiment.load(args.length > 0 ? Path.of(args[0]) : here.resolve("../demo.yaml"));

System.out.println("Growth   CSPF peak   Unserved Mbit/s   Best peak");
for (int step = 0; step <= 10; step++) {
    var grown = base.scale(Math.pow(1.1, step));
    var cspf = grown.optimize("cspf");
    System.out.printf("%5.0f%%   %9.3f   %15.0f   %9.3f%n",
            100 * (Math.pow(1.1, step) - 1),
            cspf.maxUtilization(),
            cspf.number("unserved_mbps"),
            grown.optimize("min-max").maxUtilization());
    if (args.length > 1) {
        cspf.save(Path.of(args[1], "step-" + step));
    }
}
