using Galdist.Consensus;
using Galdist.Flow.Steps;
using Galdist.Support;
using MathNet.Numerics.Distributions;
using static Galdist.Flow.Steps.Units;

namespace Galdist.Hubble;

/// <summary>Tests each family and each large source against the redshifts.</summary>
internal sealed class SubsetTest
{
    private const int FewestOfFamily = 10,
        FewestOfSource = 20,
        FewestOthers = 10;

    /// <summary>The chance that any sound subset of a catalog is called offset; and the same for coverage.</summary>
    private const double FalseAlarms = 0.01;

    /// <summary>In mag. Zero points and selection leave smaller offsets in every large catalog.</summary>
    private const double LeastOffset = 0.1;

    private readonly Tracer[] tracers;
    private readonly FlowField field;
    private readonly double sigmas;

    public SubsetTest(Tracer[] tracers, FlowField field, ConsensusModel model, int threads, CancellationToken token)
    {
        (this.tracers, this.field) = (tracers, field);
        GalaxyEstimator estimator = model.NewEstimator();
        Subset[] families = Split(part => part.Family, part => part.Family, FewestOfFamily),
            sources = Split(part => part.Row.Source, TitleOf, FewestOfSource);

        // A source without a reference that is all of its family would only repeat it.
        sources = Array.FindAll(
            sources,
            one => one.First.Row.Measurement.Reference is not null || !families.Any(one.IsSameAs)
        );
        sigmas = -Normal.InvCDF(0, 1, FalseAlarms / 2 / Math.Max(families.Length + sources.Length, 1));
        (Families, Sources) = (Judge(families), Judge(sources));

        Subset[] Split<TKey>(Func<Contribution, TKey> key, Func<Contribution, string> name, int fewest) =>
            [
                .. from tracer in tracers
                from parts in tracer.Whole.Parts.GroupBy(key)
                group (tracer, Parts: parts.ToArray()) by parts.Key into same
                where same.Count() >= fewest
                orderby same.Count() descending
                select SubsetOf(name(same.First().Parts[0]), [.. same]),
            ];

        Subset SubsetOf(string name, (Tracer Tracer, Contribution[] Parts)[] galaxies)
        {
            var readings = new Reading[galaxies.Length];
            var distances = new ConsensusDistance[galaxies.Length];
            ParallelWork.For(galaxies.Length, threads, Read, token);
            return new(name, new(readings), distances);

            void Read(int i)
            {
                Measurement[] own = Array.ConvertAll(galaxies[i].Parts, part => part.Row.Measurement);
                ConsensusDistance alone = distances[i] = estimator.DirectOf(own)!.Distance;
                Contribution[] parts = Tracer.ContributionsOf(own, model.Calibration);
                readings[i] = new(galaxies[i].Tracer, alone.Modulus, alone.Error, parts);
            }
        }
    }

    public HubbleSubset[] Families { get; }

    public HubbleSubset[] Sources { get; }

    private static string TitleOf(Contribution part) =>
        SourceCalibration.TitleOf(
            part.Row.Measurement.Method,
            part.Row.Measurement.Reference,
            part.Row.Measurement.Catalog
        );

    /// <summary>
    /// A subset that is off makes the sound ones look off the other way. So the worst is named first, and the rest are
    /// judged again without its galaxies. Of two that have only each other to go by, the smaller is named.
    /// </summary>
    private HubbleSubset[] Judge(Subset[] subsets)
    {
        Dictionary<Subset, Gap?> gaps = [];
        HashSet<Subset> named = [];
        for (Tracer[] trusted = tracers; ;)
        {
            Subset[] open = [.. subsets.Except(named).Reverse()];
            foreach (Subset one in open)
            {
                Reading[] others = [.. trusted.Except(one.Tracers).Select(tracer => tracer.Whole)];
                gaps[one] = others.Length < FewestOthers ? null : Gap.Between(one.Mean, new(others));
            }

            Subset? worst = open.Where(one => IsOff(gaps[one]?.Offset))
                .MaxBy(one => Math.Round(Math.Abs(gaps[one]!.Offset.Mean), 6));
            if (worst is null)
            {
                return Array.ConvertAll(subsets, one => Describe(one, gaps[one], named.Contains(one)));
            }

            named.Add(worst);
            trusted = [.. trusted.Except(worst.Tracers)];
        }
    }

    private bool IsOff(Uncertain? offset) =>
        offset is { } known && Math.Abs(known.Mean) > Math.Max(LeastOffset, sigmas * known.StdDev);

    private HubbleSubset Describe(Subset subset, Gap? gap, bool isOffset)
    {
        Uncertain h0 = subset.Mean.HubbleConstant;
        int groups = subset.Tracers.DistinctBy(tracer => tracer.GroupIndex).Count();
        double one = Share((at, d) => Holds(at, d, d.Modulus16, d.Modulus84, 1)),
            two = Share((at, d) => Holds(at, d, d.Modulus02, d.Modulus98, 2));
        return new()
        {
            Name = subset.Name,
            GalaxyCount = subset.Distances.Length,
            HubbleConstant = h0,
            ZeroPointError = h0.Mean * ZeroPoints.ErrorOf(subset.Mean) / Mag,
            Offset = gap?.Offset,
            Corrected = gap?.Corrected ?? 0,
            WithinOneSigma = one,
            WithinTwoSigma = two,
            IsOffset = isOffset,
            CoversTooFew =
                (one < 0.6 && IsRare(one, ConsensusDistance.OneSigma))
                || (two < 0.9 && IsRare(two, ConsensusDistance.TwoSigma)),
        };

        double Share(Func<Tracer, ConsensusDistance, double> holds) =>
            subset.Tracers.Zip(subset.Distances, holds).Average();

        // The members of a group miss together, so the groups are the trials.
        bool IsRare(double share, double tail) =>
            Binomial.CDF(1 - 2 * tail, groups, Math.Round(share * groups)) < Normal.CDF(0, 1, -sigmas);
    }

    /// <summary>1 if an interval, widened by the prediction's error, holds the prediction; else 0.</summary>
    private double Holds(Tracer tracer, ConsensusDistance distance, double low, double high, int width)
    {
        Guess flow = PeculiarVelocities.Predicted(tracer, field);
        double miss = DistanceModulus.FromMpc(flow.Mean / field.Cosmology.HubbleConstant) - distance.Modulus,
            reach = (miss > 0 ? high : low) - distance.Modulus;
        return Square(miss) <= Square(reach) + Square(width * Mag / flow.Mean) * flow.Variance ? 1 : 0;
    }

    /// <summary>The offset that remains between two sets, and how much more the consensus has removed.</summary>
    private sealed record Gap(Uncertain Offset, double Corrected)
    {
        public static Gap Between(HubbleMean one, HubbleMean others) =>
            new(one.OffsetFrom(others), one.Correction - others.Correction);
    }

    private sealed record Subset(string Name, HubbleMean Mean, ConsensusDistance[] Distances)
    {
        public IEnumerable<Tracer> Tracers => Mean.Terms.Select(term => term.Reading.Tracer);

        public Contribution First => Mean.Terms[0].Reading.Parts[0];

        public bool IsSameAs(Subset other) =>
            First.Family == other.First.Family && Distances.SequenceEqual(other.Distances);
    }
}
