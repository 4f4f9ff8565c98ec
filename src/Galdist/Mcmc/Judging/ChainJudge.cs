using MathNet.Numerics.Statistics;

namespace Galdist.Mcmc.Judging;

/// <summary>
/// Looks for every reason to doubt a chain. The later half shows where the walkers should be, the burn-in ends when all
/// of them have got there, and what follows must be long, steady and alike for every walker.
/// </summary>
internal sealed class ChainJudge(Chain chain)
{
    private const int LeastRows = 16;

    /// <summary>Lengths in units of τ. The later half of a chain that is long enough has some 30.</summary>
    private const double BurnInTimes = 10,
        TimesAfterArrival = 3,
        TimesToCompare = 15,
        TimesInHalf = 24,
        TimesNeeded = 50;

    /// <summary>These make an error of 0.2 sd in a mean, or of 20% in an sd, one of over 4σ.</summary>
    private const double LeastEss = 500,
        MostSpreadError = 0.04;

    /// <summary>Chance gives 1.01 at 50 τ, and 1.03 at 15.</summary>
    private const double MostRHat = 1.04,
        ClearRHat = 1.1;

    private readonly Series?[] columns = new Series?[chain.ParameterNames.Count + 1];

    /// <summary>The longest τ of the later half, and when the last walker arrived, in steps.</summary>
    private double tau,
        arrival = chain.Restarts.Select(restart => restart.Step - chain.FirstStep + 1.0).DefaultIfEmpty().Max();
    private int[] late = [];

    private Series Density => Column(chain.ParameterNames.Count);

    private IEnumerable<Series> Parameters => From(0);

    private double BurnIn => Math.Max(BurnInTimes * tau, arrival + TimesAfterArrival * tau);

    private int Half => (int)Math.Min((long)(chain.Length / 2) * chain.Thinning, int.MaxValue);

    /// <summary>The first doubt that is found, which is far quicker than the gravest; or null.</summary>
    public Doubt? FirstDoubt() => Doubts().FirstOrDefault();

    public ChainVerdict Verdict()
    {
        Doubt? gravest = Gravest(Doubts()) ?? chain.History.Beyond;
        int burnIn = (int)
            Math.Min(chain.Length < LeastRows || gravest?.Status == ChainStatus.Drifting ? Half : BurnIn, Half);
        string restarted =
            chain.Restarts.Count == 0
                ? ""
                : Invariant($" Trapped walkers were restarted up to step {chain.Restarts[^1].Step:N0}: ")
                    + $"{Doubt.List(chain.Restarts.Select(restart => restart.Walker).Distinct().Order())}.";
        string converged =
            Invariant($"Converged: {chain.Steps - burnIn:N0} steps follow a burn-in of {burnIn:N0}, ")
            + Invariant($"and τ is at most about {tau:F0}.");
        return gravest?.ToVerdict(burnIn, restarted)
            ?? new ChainVerdict(ChainStatus.Converged, converged + restarted) { BurnIn = burnIn };
    }

    /// <summary>For a chain without its burn-in: the gravest doubt of the columns from one on; or null.</summary>
    public Doubt? DoubtOfColumns(int first) =>
        chain.Length < LeastRows
            ? Doubt.FewRows(chain.Length)
            : Gravest(From(first).Select(series => Runaway(series) ?? OfSettled(series, 0)));

    /// <summary>For a converged chain: a doubt that arises if its burn-in is left in; or null.</summary>
    public Doubt? DoubtOfBurnIn() =>
        Gravest(Parameters.Select(series => OfSettled(series, 0)).Concat(OfSettledDensity(0))) is null
            ? null
            : new(ChainStatus.StillArriving, "The burn-in is still in the chain. Drop it with DiscardBurnIn().");

    private static Doubt? Gravest(IEnumerable<Doubt?> doubts) =>
        doubts.OfType<Doubt>().MaxBy(doubt => (doubt.Status, doubt.Weight));

    private static Doubt? Runaway(Series series, double growth = 4)
    {
        if (!(series.Unit < Doubt.Boundless))
        {
            return Doubt.Drifting(series);
        }

        double last = series.Quarter(4).StdDev,
            third = series.Quarter(3).StdDev;
        return last > growth * third && third >= growth * series.Quarter(2).StdDev ? Doubt.Drifting(series) : null;
    }

    private static Doubt? OfSettled(Series series, double burnIn)
    {
        int first = (int)Math.Ceiling(burnIn / series.StepsInRow),
            middle = (first + series.Rows) / 2;
        Window all = series.From(first);
        double times = Math.Max(TimesNeeded, LeastEss / series.Walkers);
        if (all.Rows < times * all.Tau)
        {
            return Doubt.TooShort(series, all.Tau, times, burnIn);
        }

        if (!(all.RHat <= MostRHat))
        {
            return Doubt.Apart(series, all, Strays(all), TimesNeeded);
        }

        (Window early, Window later) = (series.From(first, middle), series.From(middle));
        double chance = 2 * Math.Sqrt(all.Tau / all.Rows / series.Walkers);
        return all.SpreadError > MostSpreadError
                ? Runaway(series, growth: 100) ?? Doubt.HeavyTails(series, all.SpreadError)
            : Math.Abs(later.Mean - early.Mean) > Math.Max(0.15, 3.5 * chance) * all.StdDev
            || Math.Abs(Math.Log(later.StdDev / early.StdDev)) > 0.2
                ? Doubt.Changing(series)
            : null;
    }

    /// <summary>
    /// The walkers that never move, or whose mean is far from the median walker's; or else the farthest.
    /// </summary>
    private static int[] Strays(Window window)
    {
        double usual = window.Means.Order().ElementAt(window.Means.Length / 2),
            reach = Math.Sqrt(window.Variances.Median());
        int[] walkers = [.. Enumerable.Range(0, window.Means.Length)];
        return
            Array.FindAll(walkers, i => window.Variances[i] == 0 || Math.Abs(window.Means[i] - usual) > reach)
                is [_, ..] strays
            ? strays
            : [walkers.MaxBy(i => Math.Abs(window.Means[i] - usual))];
    }

    /// <summary>
    /// Walkers may pass between a narrow core and its halo far more slowly than any parameter shows. The spread of the
    /// log density is of no interest.
    /// </summary>
    private IEnumerable<Doubt?> OfSettledDensity(double burnIn)
    {
        if (Density.Unit is > 0 and < Doubt.Boundless)
        {
            yield return OfSettled(Density, burnIn)
                is { Status: ChainStatus.TooShort or ChainStatus.WalkersDisagree } doubt
                ? doubt
                : null;
        }
    }

    private Doubt? OfEmptiedPeak(Series series) =>
        !series.IsDerived && series.InEmptiedPeak(Density) is int walker ? Doubt.Emptied(series, walker) : null;

    /// <summary>A derived quantity may well be constant.</summary>
    private IEnumerable<Series> From(int first) =>
        Enumerable
            .Range(first, chain.ParameterNames.Count - first)
            .Select(Column)
            .Where(series => series.Unit != 0 || !series.IsDerived);

    private Series Column(int index) => columns[index] ??= new Series(chain, index);

    private IEnumerable<Doubt> Doubts()
    {
        if (chain.Length < LeastRows)
        {
            yield return Doubt.FewRows(chain.Length);
            yield break;
        }

        bool isSound = true;
        foreach (Doubt doubt in Parameters.Select(OfLaterHalf).Concat(OfDensity()).OfType<Doubt>())
        {
            isSound = false;
            yield return doubt;
        }

        if (isSound && BurnIn > Half)
        {
            yield return Doubt.Late(arrival, late, chain.History.Advice);
        }
        else if (isSound)
        {
            foreach (
                Doubt doubt in Parameters
                    .Select(series => OfSettled(series, BurnIn))
                    .Concat(OfSettledDensity(BurnIn))
                    .Concat(Parameters.Select(OfEmptiedPeak))
                    .OfType<Doubt>()
            )
            {
                yield return doubt;
            }
        }
    }

    private Doubt? OfLaterHalf(Series series)
    {
        if (!(series.Unit < Doubt.Boundless))
        {
            return Doubt.Drifting(series);
        }

        Window later = series.From(series.Rows / 2);
        tau = Math.Max(tau, later.Tau * series.StepsInRow);
        NoteArrivals(series);
        bool canCompare = later.Rows >= TimesToCompare * later.Tau;
        return (later.Rows < TimesInHalf * later.Tau ? Runaway(series) : null)
            ?? (
                canCompare && (later.RHat > ClearRHat || (!series.IsDerived && later.Variances.Contains(0)))
                    ? Apart(series, later)
                    : null
            )
            ?? (
                later.Rows < TimesInHalf * later.Tau
                    ? Doubt.TooShort(series, later.Tau, TimesNeeded + BurnInTimes, 0)
                    : null
            );
    }

    /// <summary>
    /// The log density shows a walker that is on its way or trapped, even where no one parameter does.
    /// </summary>
    private IEnumerable<Doubt?> OfDensity()
    {
        if (Density.Unit is > 0 and < Doubt.Boundless)
        {
            NoteArrivals(Density);
            arrival = Math.Max(arrival, (double)Density.LastPlunge() * Density.StepsInRow);
            Window later = Density.From(Density.Rows / 2),
                last = Density.Quarter(4);
            yield return later.Rows * (double)Density.StepsInRow >= TimesToCompare * tau
            && later.Rows >= TimesToCompare * later.Tau
            && later.RHat > ClearRHat
                ? Apart(Density, later)
                : null;
            yield return last.Mean - Density.Quarter(3).Mean > last.StdDev / 2 ? Doubt.Changing(Density) : null;
        }
    }

    /// <summary>Strays whose density still climbs are on their way, and not trapped.</summary>
    private Doubt Apart(Series series, Window later)
    {
        int[] strays = Strays(later);
        (float[] third, float[] last) = (Density.Quarter(3).Means, Density.Quarter(4).Means);
        return strays.All(walker => (last[walker] - third[walker]) * Density.Unit > 10)
            ? Doubt.Late(chain.Steps, strays, series.Advice)
            : Doubt.Apart(series, later, strays, TimesNeeded);
    }

    private void NoteArrivals(Series series)
    {
        int[] rows = series.Crossings();
        int last = rows.Max();
        if ((double)last * series.StepsInRow > arrival)
        {
            arrival = (double)last * series.StepsInRow;
            late =
            [
                .. Enumerable.Range(0, rows.Length).Where(walker => rows[walker] >= Math.Min(last, series.Rows / 2)),
            ];
        }
    }
}
