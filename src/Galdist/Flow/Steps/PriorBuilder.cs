using System.Runtime.InteropServices;
using Galdist.Consensus;
using static Galdist.Flow.Steps.Units;

namespace Galdist.Flow.Steps;

/// <summary>
/// Steps 4 and 5: what a position and a velocity say of a distance, given the other galaxies. Immutable.
/// </summary>
internal sealed class PriorBuilder
{
    /// <summary>A member's vote falls by e in this length on the sky, and ends after four.</summary>
    private const double VoteLength = 0.3 * Mpc,
        VoteLengths = 4;

    private const double Vote = 5,
        LeastWeight = 0.01;

    /// <summary>
    /// A group over 5σ from the flow probably has a wrong velocity, and must draw no neighbour to it.
    /// </summary>
    private const double MostSurprise2 = 25;

    /// <summary>
    /// The flow is poorly traced with fewer groups than this within 1,000 km/s, or 30% of the velocity.
    /// </summary>
    private const int FewNeighbours = 5;

    private readonly FlowField field;
    private readonly SkyReach voters;

    public PriorBuilder(FlowField field)
    {
        this.field = field;
        voters = new(field.Members.Length, i =>
            (field.Members[i].Direction, VoteLengths * VoteLength / field.DistanceOf(field.GroupOf[i]))
        );
    }

    /// <param name="direction">The galaxy's.</param>
    /// <param name="velocity">Its cz in the CMB's frame.</param>
    /// <param name="member">Its number if it is a member, so that it does not inform its own prior; or −1.</param>
    /// <param name="room">This thread's workspace.</param>
    public RedshiftPrior Of(SkyVector direction, double velocity, int member, Workspace room)
    {
        Place place = Place.Of(direction, velocity, field.Cosmology);
        int own = member < 0 ? -1 : field.GroupOf[member];
        Guess flow = IsAloneAt(member, direction, velocity)
            ? field.Flows[own]
            : field.Kriging.At(place, own, room.System);
        var ofFlow = new Bump(
            1,
            place.Expected + flow.Mean,
            flow.Variance / Group.NormalPerT + place.RandomVariance,
            -1
        );
        double here = Math.Sqrt(Square(Math.Max(ofFlow.Mean, 0)) + ofFlow.Scale2);
        List<Bump> bumps = [ofFlow];
        foreach ((int k, double closeness) in Closeness(direction, member, room))
        {
            // A voter other than the galaxy itself is left in its own group.
            Group group = k == own ? field.GroupWithout(member)!.Value : field.Groups[k];
            (Guess distance, double surprise2) = group.Settle(field.Flows[k]);
            double likeness = Student.Falloff(Square(velocity - group.Velocity) / group.Spread2),
                weight = Vote * closeness * distance.Mean / here * likeness;
            if (weight > LeastWeight && surprise2 < MostSurprise2)
            {
                double depth2 = Square(FriendsOfFriends.Depth(group.Count));
                bumps.Add(new(weight, distance.Mean, distance.Variance / Group.NormalPerT + depth2, k));
            }
        }

        return new([.. bumps], field.Cosmology.HubbleConstant)
        {
            HasFewNeighbours = !field.Kriging.HasNear(place, own, FewNeighbours, Math.Max(1000, 0.3 * place.Radius)),
        };
    }

    /// <summary>The fit has kriged the flow at each group already.</summary>
    private bool IsAloneAt(int member, SkyVector direction, double velocity) =>
        member >= 0
        && field.Groups[field.GroupOf[member]].Count == 1
        && (field.Members[member].Direction, field.Members[member].Velocity) == (direction, velocity);

    /// <summary>Σ exp(−r / 0.3 Mpc) over each group's members.</summary>
    private Dictionary<int, double> Closeness(SkyVector direction, int without, Workspace room)
    {
        room.Closeness.Clear();
        voters.Covering(direction, room.Voters);
        foreach ((int voter, float radii) in room.Voters)
        {
            if (voter != without)
            {
                CollectionsMarshal.GetValueRefOrAddDefault(room.Closeness, field.GroupOf[voter], out _) += Math.Exp(
                    -VoteLengths * radii
                );
            }
        }

        return room.Closeness;
    }

    internal sealed class Workspace
    {
        public KrigingSystem System { get; } = new();

        public List<(int, float)> Voters { get; } = [];

        public Dictionary<int, double> Closeness { get; } = [];
    }
}
