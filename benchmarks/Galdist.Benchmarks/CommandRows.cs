namespace Galdist.Benchmarks;

/// <summary>The command from start to exit, on two threads.</summary>
internal static class CommandRows
{
    private const string NumPy = "NumPy's computing alone, one thread";

    private static readonly Lazy<string> Native = new(() => Measure.Publish("galdist", "-p:PublishAot=true")),
        Portable = new(() => Measure.Publish("galdist-portable"));

    public static IEnumerable<Row> Estimate()
    {
        Row native = Measure.InTurns(
            "estimate at HyperLEDA's size, native, two threads",
            () => Time(Native, "estimate", Inputs.HyperLedaSized, runs: 9),
            NumPy,
            LibraryRows.NumPyBootstrap
        );
        return
        [
            native,
            new("the same, portable", Time(Portable, "estimate", Inputs.HyperLedaSized, runs: 9), NumPy, native.Theirs),
        ];
    }

    /// <summary>The peer is any Python script that takes the catalog's path.</summary>
    public static IEnumerable<Row> Consensus() =>
        Environment.GetEnvironmentVariable("GALDIST_CONSENSUS_PEER") is string script
            ? BothBuilds(
                "consensus",
                Inputs.HyperLeda,
                runs: 9,
                Path.GetFileName(script),
                Measure.Process(3, Measure.Python, script, Inputs.HyperLeda)
            )
            : BothBuilds("consensus", Inputs.HyperLeda, runs: 9);

    public static IEnumerable<Row> Report() => BothBuilds("report", Inputs.TullyFisher, runs: 3);

    public static IEnumerable<Row> Ned()
    {
        yield return new(
            "estimate at NED-D's size, native, two threads",
            Time(Native, "estimate", Inputs.NedSized, runs: 5),
            NumPy,
            Measure.Peer(1, "bootstrap", Inputs.NedSized)
        );
        yield return new(
            "consensus at NED-D's size, native, two threads",
            Time(Native, "consensus", Inputs.NedSizedWithSources, runs: 1)
        );
    }

    public static IEnumerable<Row> Tenfold()
    {
        yield return Pair("estimate", Inputs.HyperLedaSizedWithSources, runs: 9);
        yield return Pair("consensus", Inputs.HyperLedaSizedWithSources, runs: 3);
        yield return Pair("report", Inputs.TullyFisherSized, runs: 1);

        static Row Pair(string command, Func<int, string> input, int runs) =>
            new(
                $"{command} on {Path.GetFileName(input(1))}, native, two threads",
                Time(Native, command, input(1), runs),
                "ten times the galaxies",
                Time(Native, command, input(10), runs)
            );
    }

    private static IEnumerable<Row> BothBuilds(
        string command,
        string input,
        int runs,
        string? peer = null,
        Timing? theirs = null
    )
    {
        yield return new(
            $"{command} on {Path.GetFileName(input)}, native, two threads",
            Time(Native, command, input, runs),
            peer,
            theirs
        );
        yield return new("the same, portable", Time(Portable, command, input, runs), peer, theirs);
    }

    private static Timing Time(Lazy<string> build, string command, string input, int runs)
    {
        string output = Path.Combine(Inputs.Folder, command == "report" ? "out.html" : "out.csv");
        return Measure.Process(runs, build.Value, command, input, "--threads", "2", "--out", output);
    }
}
