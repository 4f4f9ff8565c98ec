using Galdist.Support;
using static Galdist.Flow.Steps.Units;

namespace Galdist.Flow.Steps;

/// <summary>A catalog's groups, and the flow that they trace. Immutable.</summary>
internal sealed class FlowField
{
    /// <summary>Those of the groups with several members.</summary>
    private readonly Dictionary<int, GroupSums> sums = [];

    /// <summary>A field as it was fitted, or as far as it has been.</summary>
    public FlowField(Cosmology cosmology, Member[] members, int[] groupOf, Guess[]? evidence, Guess[]? flows)
    {
        (Cosmology, Members, GroupOf) = (cosmology, members, groupOf);
        Groups = new Group[groupOf.Length > 0 ? groupOf.Max() + 1 : 0];
        int[] sizes = new int[Groups.Length];
        Array.ForEach(groupOf, group => sizes[group]++);
        foreach ((Member member, int group) in members.Zip(groupOf))
        {
            GroupSums sum = (sizes[group] > 1 ? sums.GetValueOrDefault(group) : default).With(member);
            if (sizes[group] > 1)
            {
                sums[group] = sum;
            }

            if (sum.Count == sizes[group])
            {
                Groups[group] = new Group(sum, cosmology);
            }
        }

        Evidence = evidence ?? Array.ConvertAll(Groups, group => group.Evidence());
        Flows = flows ?? new Guess[Groups.Length];
    }

    public Cosmology Cosmology { get; }

    public Member[] Members { get; }

    /// <summary>Each member's group.</summary>
    public int[] GroupOf { get; }

    public Group[] Groups { get; }

    /// <summary>What each group says of the flow.</summary>
    public Guess[] Evidence { get; }

    /// <summary>The flow at each group, from the others.</summary>
    public Guess[] Flows { get; }

    public Kriging Kriging => LazyInitializer.EnsureInitialized(ref field, () => new(Groups, Evidence));

    /// <summary>Steps 2 and 3. The members must be in an order that does not depend on the catalog's.</summary>
    public static FlowField Fit(
        Member[] members,
        Cosmology cosmology,
        int threads,
        IProgress<double>? progress,
        CancellationToken cancellationToken
    )
    {
        var first = new FlowField(
            cosmology,
            members,
            Linking.GroupsOf(members, cosmology, cancellationToken),
            null,
            null
        );
        first.Krige(threads, PartOfProgress.Of(progress, 0.1, 0.55), cancellationToken);

        // A group more than 2σ from what the others predict gets less weight.
        Guess[] evidence = [.. first.Evidence];
        for (int i = 0; i < evidence.Length; i++)
        {
            double surprise2 = first.Groups[i].Settle(first.Flows[i]).Surprise2;
            evidence[i] = evidence[i] with { Variance = evidence[i].Variance * Square(Math.Max(1, surprise2 / 4)) };
        }

        var second = new FlowField(cosmology, members, first.GroupOf, evidence, null);
        second.Krige(threads, PartOfProgress.Of(progress, 0.55, 1), cancellationToken);
        return second;
    }

    /// <summary>A group's distance, from the flow and its members together.</summary>
    public double DistanceOf(int group) => Groups[group].Settle(Flows[group]).Distance.Mean;

    /// <summary>A member's group without it; null if it is alone.</summary>
    public Group? GroupWithout(int member) =>
        sums.TryGetValue(GroupOf[member], out GroupSums all)
            ? new Group(all.With(Members[member], sign: -1), Cosmology)
            : null;

    private void Krige(int threads, IProgress<double>? progress, CancellationToken cancellationToken)
    {
        (Kriging kriging, int runs) = (Kriging, (Groups.Length + Kriging.Run - 1) / Kriging.Run);
        var meter = new ProgressMeter(progress, runs);
        ParallelWork.For(
            runs,
            threads,
            () => new KrigingSystem(),
            (run, system) =>
            {
                kriging.AtGroups(run, Groups, Flows, system);
                meter.Advance();
            },
            cancellationToken
        );
    }
}
