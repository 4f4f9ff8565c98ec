using static Galdist.Benchmarks.Builds;
using static Galdist.Benchmarks.Measure;

namespace Galdist.Benchmarks;

/// <summary>The command from start to exit, on two threads: the installed tool, unless a row names a build.</summary>
internal static class CommandRows
{
    private const string NumPy = "NumPy's computing alone, one thread";

    public static IEnumerable<Row> Estimate()
    {
        yield return InTurns("estimate at HyperLEDA's size", () => By(Installed), NumPy, LibraryRows.NumPyBootstrap);
        yield return InTurns("the same, by the native build alone", () => By(Native), "installed", () => By(Installed));
        yield return new("the same, portable", By(Portable));

        static Timing By(string build) => Time(9, build, "estimate", Inputs.HyperLedaSized);
    }

    public static IEnumerable<Row> Consensus() =>
        BothBuilds(9, ["consensus", Inputs.HyperLeda], "GALDIST_CONSENSUS_PEER", () => Inputs.HyperLeda);

    public static IEnumerable<Row> Distances() =>
        BothBuilds(5, ["distances", SkyInputs.Groups], "GALDIST_REDSHIFT_PEER", () => SkyInputs.GroupsForPeer);

    public static IEnumerable<Row> Report() => BothBuilds(3, ["report", Inputs.TullyFisher]);

    public static IEnumerable<Row> LogT() =>
        BothBuilds(5, ["fit", Inputs.TullyFisher, "--likelihood", "log-t", "--min-measurements", "6"]);

    /// <summary>One galaxy from a saved model, beside the same answer with a fit.</summary>
    public static IEnumerable<Row> Saved()
    {
        string model = Path.Combine(Inputs.Folder, "flow.json"),
            targets = Path.Combine(Inputs.Folder, "target.csv");
        foreach (string catalog in new[] { SkyInputs.Measurements, SkyInputs.Groups })
        {
            string name = SkyInputs.NameIn(catalog);
            File.WriteAllLines(targets, ["name", name]);
            Time(1, Installed, "distances", catalog, "--save-model", model);
            yield return Pair("show", catalog, [name]);
            yield return Pair("distances", catalog, ["--targets", targets]);
        }

        Row Pair(string command, string catalog, string[] question) =>
            InTurns(
                $"{command} for one galaxy, from a saved model of {Path.GetFileName(catalog)}",
                () => Time(3, Installed, [command, .. question, "--model", model]),
                "with a fit",
                () => Time(1, Installed, [command, catalog, .. question])
            );
    }

    public static IEnumerable<Row> Ned() =>
        [
            new(
                "estimate at NED-D's size",
                Time(5, Installed, "estimate", Inputs.NedSized),
                NumPy,
                Peer(1, "bootstrap", Inputs.NedSized)
            ),
            .. BothBuilds(3, ["consensus", Inputs.NedSizedWithSources]),
        ];

    public static IEnumerable<Row> Tenfold()
    {
        yield return Pair("estimate", Inputs.HyperLedaSizedWithSources, runs: 9);
        yield return Pair("consensus", Inputs.HyperLedaSizedWithSources, runs: 3);
        yield return Pair("distances", SkyInputs.GroupsSized, runs: 3);
        yield return Pair("report", Inputs.TullyFisherSized, runs: 1);

        static Row Pair(string command, Func<int, string> input, int runs) =>
            new(
                $"{command} on {Path.GetFileName(input(1))}",
                Time(runs, Installed, command, input(1)),
                "ten times the galaxies",
                Time(runs, Installed, command, input(10))
            );
    }

    /// <summary>The peer is the Python script that a variable names, if it is set. It takes its input's path.</summary>
    private static IEnumerable<Row> BothBuilds(
        int runs,
        string[] arguments,
        string? peerVariable = null,
        Func<string>? peerInput = null
    )
    {
        string work = string.Join(' ', arguments.Select(Path.GetFileName));
        string? script = peerVariable is null ? null : Environment.GetEnvironmentVariable(peerVariable);
        Timing? theirs = script is null ? null : Process(1, Python, script, peerInput!());
        yield return new(work, Time(runs, Installed, arguments), Path.GetFileName(script), theirs);
        yield return new("the same, portable", Time(runs, Portable, arguments), Path.GetFileName(script), theirs);
    }

    private static Timing Time(int runs, string build, params string[] arguments)
    {
        string[] output = arguments[0] switch
        {
            "show" or "fit" => [],
            "report" => ["--out", Path.Combine(Inputs.Folder, "out.html")],
            _ => ["--out", Path.Combine(Inputs.Folder, "out.csv")],
        };
        return Process(runs, [build, .. arguments, "--threads", "2", .. output]);
    }
}
