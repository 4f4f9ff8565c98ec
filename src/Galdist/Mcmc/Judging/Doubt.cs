using Galdist.Support;

namespace Galdist.Mcmc.Judging;

/// <summary>One reason not to trust a chain, in words that say what to try.</summary>
/// <param name="Status">Its kind.</param>
/// <param name="Reason">The words.</param>
/// <param name="Weight">Orders the doubts of one kind.</param>
internal sealed record Doubt(ChainStatus Status, string Reason, double Weight = 0)
{
    /// <summary>A spread from which a run would soon overflow. No real parameter comes near it.</summary>
    public const double Boundless = 1e130;

    public int[] Walkers { get; private init; } = [];

    public long? StepsNeeded { get; private init; }

    public static Doubt Unsearched { get; } =
        new(ChainStatus.TooShort, "The run was stopped before its tails were searched. Use ContinueUntilConverged.");

    public static Doubt FewRows(int rows) =>
        new(ChainStatus.TooShort, Invariant($"{rows} rows are too few to judge. Take more steps."));

    public static Doubt Unseen(string name, string position) =>
        new(
            ChainStatus.HeavyTails,
            $"The standard deviation of {name} is too small: the density has a tail or an arm that the walkers have "
                + $"not explored, towards {position}. Take more steps with ContinueUntilConverged, or choose "
                + "parameters in which it is shorter and wider. If it has no variance, use its percentiles only."
        );

    public static string List(IEnumerable<int> walkers) =>
        walkers.ToArray() is var all && all.Length > 12
            ? Invariant($"{string.Join(", ", all[..12])} and {all.Length - 12} more")
            : string.Join(", ", all);

    public static Doubt Drifting(Series series) =>
        new(
            ChainStatus.Drifting,
            $"{series.Name} is drifting without bound: its spread keeps multiplying. Check that the density depends on "
                + "it and falls off in every direction, or give it a prior. After a start in a tiny ball, take "
                + "more steps."
        );

    public static Doubt Apart(Series series, Window window, int[] walkers, double times)
    {
        long needed = (long)Math.Max(times * series.StepsToMix(), 2.0 * series.Rows * series.StepsInRow);
        return new(
            ChainStatus.WalkersDisagree,
            $"The walkers disagree on {series.Name}: {List(walkers)} {(walkers.Length == 1 ? "stays" : "stay")} apart"
                + (double.IsFinite(window.RHat) ? Invariant($" (R-hat {window.RHat:F2}). ") : ", or never move. ")
                + Invariant($"At this pace they need over {needed:N0} steps to mix. ")
                + $"If their density is far lower, {series.Advice.ForStrays}. "
                + $"If there are several peaks, {series.Advice.ForPeaks}.",
            window.RHat
        )
        {
            Walkers = walkers,
            StepsNeeded = needed,
        };
    }

    public static Doubt Emptied(Series series, int walker) =>
        new(
            ChainStatus.WalkersDisagree,
            Invariant($"The walkers disagree on {series.Name}: {walker} was early on in another peak, about as high, ")
                + "that none has visited since. Use more walkers, or sample each peak by itself. If that peak is too "
                + "narrow to matter, start away from it."
        )
        {
            Walkers = [walker],
        };

    public static Doubt Late(double steps, int[] walkers, Advice advice) =>
        new(
            ChainStatus.StillArriving,
            $"The walkers are still arriving: {(walkers.Length > 0 ? List(walkers) : "some")} had not joined the rest "
                + Invariant($"by step {steps:N0}. Take more steps, or {advice.ForStrays}."),
            1
        )
        {
            Walkers = walkers,
        };

    public static Doubt Changing(Series series) =>
        new(
            ChainStatus.StillArriving,
            $"The walkers are still arriving: {series.Name} has not settled. Take more steps, or start nearer the peak."
        );

    public static Doubt TooShort(Series series, double tau, double times, double burnIn)
    {
        long needed = (long)Math.Ceiling(burnIn + times * tau * series.StepsInRow);
        return new(
            ChainStatus.TooShort,
            Invariant($"The chain is too short: τ of {series.Name} is at least {tau * series.StepsInRow:F0} steps, ")
                + Invariant($"so it needs over {needed:N0}. Take more steps, {series.Advice.ForSpeed}."),
            needed
        )
        {
            StepsNeeded = needed,
        };
    }

    public static Doubt HeavyTails(Series series, double error) =>
        new(
            ChainStatus.HeavyTails,
            $"The standard deviation of {series.Name} is known only to {Text.Percent(error)}, "
                + "as a few far excursions set it. Take more steps, or sample its logarithm. "
                + "If it has no variance, use its percentiles only.",
            error
        );

    public ChainVerdict ToVerdict(int burnIn, string note = "") =>
        new(Status, Reason + note)
        {
            Walkers = Walkers,
            BurnIn = burnIn,
            StepsNeeded = StepsNeeded,
        };
}
