using static Galdist.Flow.Steps.Units;

namespace Galdist.Flow.Steps;

/// <summary>A distance, or a correction to one, in km/s.</summary>
internal readonly record struct Guess(double Mean, double Variance);

/// <summary>The sums over a group's members, from which one can be taken out again.</summary>
internal readonly record struct GroupSums(
    int Count,
    double Velocity,
    double Velocity2,
    double Weight,
    double Modulus,
    SkyVector Direction
)
{
    /// <summary>These sums with a member added, or with a sign of −1 taken out.</summary>
    public GroupSums With(in Member one, int sign = 1) =>
        new(
            Count + sign,
            Velocity + sign * one.Velocity,
            Velocity2 + sign * Square(one.Velocity),
            Weight + sign * one.Weight,
            Modulus + sign * one.Weight * one.Modulus,
            Direction + sign * one.Direction
        );
}

/// <summary>A group of one galaxy or more: where it lies, and how far its members say that it is.</summary>
internal readonly struct Group
{
    /// <summary>The velocity spread that a group is shrunk toward, by two pseudo-members.</summary>
    private const double UsualSpread = 100;

    /// <summary>No number of members makes a mean modulus better than this, in mag.</summary>
    private const double LeastError = 0.03;

    /// <summary>The variance of the normal that stands in for a t, in squared scales.</summary>
    public const double NormalPerT = 1.3;

    private readonly double measured,
        weight;

    public Group(GroupSums sums, Cosmology cosmology)
    {
        (Count, Velocity) = (sums.Count, sums.Velocity / sums.Count);
        Spread2 = (sums.Velocity2 - Count * Square(Velocity) + 2 * Square(UsualSpread)) / (Count + 1);
        Place = Place.Of(1 / sums.Direction.Length * sums.Direction, Velocity, cosmology);
        measured = cosmology.HubbleConstant * DistanceModulus.ToMpc(sums.Modulus / sums.Weight);
        weight = Square(Mag) / (1 / sums.Weight + Square(LeastError));
    }

    public int Count { get; }

    public double Velocity { get; }

    /// <summary>σ², the variance of its members' velocities.</summary>
    public double Spread2 { get; }

    public Place Place { get; }

    /// <summary>The variance of its mean velocity about the flow.</summary>
    public double RandomVariance => Place.RandomVariance + (Count > 1 ? Spread2 / Count : 0);

    /// <summary>What it says of the flow: its distance less the expected one, and the noise in that.</summary>
    public Guess Evidence()
    {
        Guess own = Linearised(new(Place.Expected, RandomVariance + Square(200)));
        return new(own.Mean - Place.Expected, own.Variance + 1.5 * RandomVariance);
    }

    /// <summary>Its distance from the flow and its members together, and how many σ² those two lie apart.</summary>
    public (Guess Distance, double Surprise2) Settle(Guess flow)
    {
        Guess prior = new(Place.Expected + flow.Mean, flow.Variance + NormalPerT * RandomVariance),
            own = Linearised(prior);
        double variance = 1 / (1 / prior.Variance + 1 / own.Variance),
            mean = (prior.Mean / prior.Variance + own.Mean / own.Variance) * variance;
        return (new(Math.Max(mean, 1), variance), Square(own.Mean - prior.Mean) / (prior.Variance + own.Variance));
    }

    /// <summary>The measured distance is normal in its logarithm. This is its tangent at the best guess.</summary>
    private Guess Linearised(Guess prior)
    {
        double pull = prior.Mean > 30 ? Square(prior.Mean) / prior.Variance : 0,
            logRatio = pull > 0 ? Math.Log(measured / prior.Mean) * pull / (pull + weight) : 0,
            guess = measured * Math.Exp(-logRatio);
        return new(guess * (1 + logRatio), Square(guess) / weight);
    }
}
