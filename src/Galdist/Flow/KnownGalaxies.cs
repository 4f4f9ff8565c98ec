using Galdist.Flow.Steps;
using Galdist.Support;

namespace Galdist.Flow;

/// <summary>Recognises the galaxies of a model's catalog, so that none informs its own prior. Thread-safe.</summary>
internal sealed class KnownGalaxies
{
    private readonly Catalog catalog;
    private readonly int[] members;

    public KnownGalaxies(Catalog catalog, Member[] members)
    {
        (this.catalog, All) = (catalog, [.. catalog.Galaxies, .. catalog.Unmeasured]);
        this.members = new int[All.Length];
        Array.Fill(this.members, -1);
        for (int i = 0; i < members.Length; i++)
        {
            this.members[members[i].Galaxy] = i;
        }
    }

    /// <summary>The measured galaxies, and then the unmeasured.</summary>
    public Galaxy[] All { get; }

    public NameIndex<int> Index =>
        field ??= new(
            [.. Enumerable.Range(0, All.Length)],
            i => (All[i].Keys, All[i].Facts),
            catalog.Source,
            catalog.KeyColumns
        );

    /// <summary>A galaxy's number among the members; −1 if it is none, or is itself −1.</summary>
    public int MemberOf(int galaxy) => galaxy < 0 ? -1 : members[galaxy];

    /// <summary>The galaxy that has these facts, by the rules of a merge; or −1.</summary>
    /// <param name="facts">The facts, with every name.</param>
    /// <param name="key">Its key in its own catalog, which may be a bare number.</param>
    public int Find(GalaxyFacts facts, string? key = null)
    {
        IEnumerable<string> names = facts.AllNames.Where(name => !GalaxyNames.IsNumber(name));
        foreach (string name in key is null ? names : names.Prepend(key))
        {
            if (Index.Find(name) is [int named] && CouldBe(named, facts, GalaxyNames.IsNumber(name)))
            {
                return named;
            }
        }

        return facts.Position is SkyPosition position ? At(position, facts) : -1;
    }

    private bool CouldBe(int galaxy, GalaxyFacts facts, bool isBareNumber) =>
        !(facts.Pgc > 0 && All[galaxy].Pgc > 0 && facts.Pgc != All[galaxy].Pgc)
        && (
            (facts.Position, All[galaxy].Position) is not (SkyPosition one, SkyPosition other)
            || one.ArcsecondsTo(other) <= (isBareNumber ? GalaxyMatcher.WideArcseconds : GalaxyMatcher.MostArcseconds)
        );

    /// <summary>
    /// The nearest within the radius, unless its velocity differs; or the only one near, if that agrees.
    /// </summary>
    private int At(SkyPosition position, GalaxyFacts facts)
    {
        int[] near = Index.Near(position, GalaxyMatcher.WideArcseconds);
        foreach (int galaxy in near)
        {
            double? difference = All[galaxy].Facts.CmbVelocity - facts.CmbVelocity;
            bool isClose = All[galaxy].Position!.Value.ArcsecondsTo(position) <= ArgumentLimits.DefaultRadiusArcseconds;
            if (
                CouldBe(galaxy, facts, isBareNumber: false)
                && Math.Abs(difference ?? 0) <= MatchEntry.MostVelocityDifference
                && (isClose || (near.Length == 1 && (difference is not null || facts.Velocity is null)))
            )
            {
                return galaxy;
            }
        }

        return -1;
    }
}
