// Reruns the main experiment of each of five papers. docs/papers.md sets the figures beside the papers' claims.
//   biplane script examples/scripts/papers.jsh [bagula|lee|bhatia|atzori|mitchell]...
// In the tables, "Peak" is the maximum link utilisation (MLU).
Experiment onlineExample(String name) {
    return Experiment.load(here.resolve("../online/" + name + ".yaml"));
}

Experiment withGravityDemands(String links, double load) {
    return Experiment.load(here.resolve("../online/data/" + links)).set("demands", "gravity").set("load", load);
}

void row(Object... cells) {
    var line = new StringJoiner(" | ", "| ", " |");
    for (Object cell : cells) {
        line.add(cell instanceof Double number ? String.format(Locale.ROOT, "%.3f", number) : cell.toString());
    }
    System.out.println(line);
}

void table(String title, Object... headings) {
    System.out.printf("%n%s%n%n", title);
    row(headings);
    row(Collections.nCopies(headings.length, "---").toArray());
}

void planTable(String title) {
    table(title, "Routing", "Peak", "Mean", "Deviation", "Mean hops", "LSPs");
}

void planRow(String name, Readout plan) {
    row(name, plan.maxUtilization(), plan.number("mean_utilization"), plan.number("stddev_utilization"),
            plan.number("mean_hops"), (long) plan.number("lsps"));
}

void bagula() {
    var network = withGravityDemands("bhatia-links.csv", 0.6);
    planTable("Bagula 2002, tables 2.1, 3.1 and 3.2: 20 routers");
    for (String method : List.of("flow-deviation", "wtd")) {
        for (String paths : List.of("ksp", "tsp")) {
            planRow(method + ", " + paths, network.set("incremental.path_set", paths).optimize(method));
        }
    }
    var disjoint = network.set("incremental.path_set", "ksp");
    planRow("lwo, ksp", disjoint.optimize("lwo"));
    planRow("dli at 0.7, ksp", disjoint.set("incremental", "{threshold: 0.7, link_cost: mixed}").optimize("dli"));
}

void lee() {
    var network = withGravityDemands("lee-links.csv", 0.88);
    planTable("Lee, Seok and Choi 2004, table 1: 12 routers");
    planRow("SP", network.optimize("shortest"));
    planRow("ECMP", network.optimize("ecmp"));
    planRow("HTB(0)", network.set("limits.extra_hops", 0).optimize("min-max"));
    planRow("HTB(1)", network.set("limits.extra_hops", 1).optimize("min-max"));
    planRow("TB", network.optimize("min-max"));

    table("Table 2: connections come and go, 5 seeds", "Placement", "Peak over HTB(1)");
    for (String rule : List.of("min-hop", "hst-shortest", "hst-widest")) {
        double sum = 0;
        for (int seed = 1; seed <= 5; seed++) {
            var run = onlineExample("lee").set("edge.placement", rule).set("seed", seed).simulate();
            sum += run.maxUtilization() / run.number("optimum");
        }
        row(rule, sum / 5);
    }
}

void bhatia() {
    table("Bhatia, Kodialam and Lakshman 2005, figure 6: 20 routers",
            "Server", "Connections before the first refusal", "Share of what fits");
    for (String method : List.of("none", "min-reroute")) {
        var loading = onlineExample("bhatia").set("te.method", method);
        // The load grows with time, so bisect for the longest run in which no request is refused.
        int secondsWithoutRefusal = 30;
        int secondsWithRefusal = 62;
        double connections = 0;
        double share = 0;
        while (secondsWithRefusal - secondsWithoutRefusal > 1) {
            int seconds = (secondsWithoutRefusal + secondsWithRefusal) / 2;
            var run = loading.set("duration", seconds + "s").simulate();
            if (run.number("totals/requests_refused") > 0) {
                secondsWithRefusal = seconds;
            } else {
                secondsWithoutRefusal = seconds;
                connections = run.number("totals/requests");
                share = run.number("optimum");
            }
        }
        row(method, (long) connections, share);
    }
}

void atzori() {
    table("Atzori and others 2010, figure 4 and table 2: 28 routers, and the share of requests served",
            "Load", "Method", "CT5", "CT4", "CT3", "CT2", "CT1", "CT0", "Mean utilisation", "Mean hops");
    for (String load : List.of("0.4", "0.7", "1", "1.5")) {
        for (String method : List.of("ds-te", "preempt-reroute")) {
            var plan = onlineExample("atzori").set("scale", load).optimize(method);
            var cells = new ArrayList<Object>(List.of(load, method));
            for (int rank = 0; rank < 6; rank++) {
                cells.add(plan.number("classes/" + rank + "/served") / plan.number("classes/" + rank + "/demands"));
            }
            cells.addAll(List.of(plan.number("mean_utilization"), plan.number("mean_hops")));
            row(cells.toArray());
        }
    }
}

void mitchell() {
    var network = withGravityDemands("bhatia-links.csv", 0.5);
    planTable("Mitchell 2004, figures 13 to 17: 20 routers");
    planRow("cspf", network.optimize("cspf"));
    for (int candidates : new int[] {1, 2, 3, 5, 10}) {
        planRow("max-average, " + candidates + " listed",
                network.set("te.candidates", candidates).optimize("max-average"));
    }
    planRow("max-average, edge-based", network.set("te.edge_based", true).optimize("max-average"));
    planRow("max-average, generated", network.optimize("max-average"));
    planRow("hybrid of cost and balance", network.set("hybrid", "{cost: 1, balance: 1}").optimize("hybrid"));
}

for (String paper : args.length > 0 ? List.of(args) : List.of("bagula", "lee", "bhatia", "atzori", "mitchell")) {
    switch (paper) {
        case "bagula" -> bagula();
        case "lee" -> lee();
        case "bhatia" -> bhatia();
        case "atzori" -> atzori();
        case "mitchell" -> mitchell();
        default -> throw new IllegalArgumentException(
                "there is no paper '" + paper + "'; name bagula, lee, bhatia, atzori or mitchell");
    }
}
