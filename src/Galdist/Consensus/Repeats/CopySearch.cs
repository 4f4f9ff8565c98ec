using System.Runtime.InteropServices;

namespace Galdist.Consensus.Repeats;

/// <summary>A copy that was found, with a row of each side and the number of galaxies that agree.</summary>
internal sealed record FoundCopy(SourceCopy Rule, CountedRow Original, CountedRow Copy, int Count);

/// <summary>Finds the sources, or the whole catalogs, that repeat others after rounding or a shift.</summary>
internal static class CopySearch
{
    /// <summary>Among more rows any value is matched by chance, and their pairs would be most of the work.</summary>
    private const int MostRows = 200;

    /// <param name="galaxies">The rows of each galaxy that has several.</param>
    /// <param name="partyOf">The source or the catalog that a row is from.</param>
    public static List<FoundCopy> Among(IReadOnlyList<List<CountedRow>> galaxies, Func<CountedRow, SourceKey> partyOf)
    {
        Party[] parties = Parties([.. galaxies.Where(rows => rows.Count is > 1 and <= MostRows)], partyOf);
        List<Difference>[] differences = Array.ConvertAll(parties, _ => new List<Difference>());
        (List<FoundCopy> found, List<int> met) = ([], []);
        foreach (Party copy in parties)
        {
            foreach ((List<Value> galaxy, int place) in copy.Rows)
            {
                Value own = galaxy[place];
                for (int i = 0; galaxy[i].Party < own.Party; i++)
                {
                    Value other = galaxy[i];
                    if (differences[other.Party].Count == 0)
                    {
                        met.Add(other.Party);
                    }

                    differences[other.Party].Add(own.Less(other));
                }
            }

            met.Sort();
            foreach (int number in met)
            {
                if (Judge(parties[number], copy, differences[number]) is FoundCopy one)
                {
                    found.Add(one);
                }

                differences[number].Clear();
            }

            met.Clear();
        }

        return found;
    }

    /// <summary>Part of a source may repeat another of its family. A wider claim needs most of the galaxies.</summary>
    private static FoundCopy? Judge(Party original, Party copy, List<Difference> differences)
    {
        if (
            differences.Count < Agreement.Fewest
            || Agreement.ToRounding(differences) is not (double shift, int agreeing, int galaxies)
        )
        {
            return null;
        }

        var rule = new SourceCopy(original.Key, copy.Key, Math.Round(shift, 6));
        bool isOneFamily = !rule.IsOfCatalog && original.First.Label.FamilyKey == copy.First.Label.FamilyKey;
        return isOneFamily || 2 * agreeing > galaxies ? new(rule, original.First, copy.First, agreeing) : null;
    }

    /// <summary>Those with enough rows, the likeliest original first. Each galaxy's values follow that order.</summary>
    private static Party[] Parties(IReadOnlyList<List<CountedRow>> galaxies, Func<CountedRow, SourceKey> partyOf)
    {
        var byKey = new Dictionary<SourceKey, Party>();
        Converter<CountedRow, Party> tallied = Tallied;
        List<Party>[] owners = [.. galaxies.Select(rows => rows.ConvertAll(tallied))];
        Party[] parties =
        [
            .. byKey
                .Values.Where(party => party.Count >= Agreement.Fewest)
                .OrderBy(party => party.Rank)
                .ThenBy(party => party.Key, Comparer<SourceKey>.Create(SourceKey.Compare)),
        ];
        foreach ((int number, Party party) in parties.Index())
        {
            party.Number = number;
        }

        for (int galaxy = 0; parties.Length > 1 && galaxy < galaxies.Count; galaxy++)
        {
            var values = new List<Value>(galaxies[galaxy].Count);
            for (int row = 0; row < owners[galaxy].Count; row++)
            {
                if (owners[galaxy][row].Number is >= 0 and int party)
                {
                    int at = values.Count;
                    while (at > 0 && values[at - 1].Party > party)
                    {
                        at--;
                    }

                    values.Insert(at, new Value(galaxy, party, galaxies[galaxy][row]));
                }
            }

            for (int place = 0; place < values.Count; place++)
            {
                parties[values[place].Party].Rows.Add((values, place));
            }
        }

        return parties;

        Party Tallied(CountedRow row)
        {
            SourceKey key = partyOf(row);
            return (CollectionsMarshal.GetValueRefOrAddDefault(byKey, key, out _) ??= new(key, row)).Add(row);
        }
    }

    private readonly struct Value(int galaxy, int party, CountedRow row)
    {
        private readonly double modulus = row.Modulus,
            rounded = Rounding.Of(row.Modulus),
            error = row.Measurement.Error ?? Agreement.Unquoted;

        public int Party => party;

        public Difference Less(Value other) =>
            new(
                galaxy,
                modulus - other.modulus,
                Rounding.Tolerance(rounded, other.rounded),
                Math.Sqrt(error * error + other.error * other.error)
            );
    }

    private sealed class Party(SourceKey key, CountedRow first)
    {
        private int known,
            quoted,
            cited,
            fromDistances;

        public SourceKey Key => key;

        public CountedRow First => first;

        public int Count { get; private set; }

        public int Number { get; set; } = -1;

        public List<(List<Value> Galaxy, int Place)> Rows { get; } = [];

        /// <summary>A copy tends to lose the method, the error, the reference and digits, and to come later.</summary>
        public (bool, bool, bool, bool, int, int) Rank =>
            (
                2 * known < Count,
                2 * quoted < Count,
                2 * cited < Count,
                2 * fromDistances > Count,
                PublicationYear.In(key.Reference) ?? int.MaxValue,
                -Count
            );

        public Party Add(CountedRow row)
        {
            Count++;
            known += MethodTable.Standard.Knows(row.Label.Key) ? 1 : 0;
            quoted += row.Error > 0 ? 1 : 0;
            cited += row.Source.Reference.Length > 0 ? 1 : 0;
            fromDistances += Math.Round(row.Modulus, 6) != row.Modulus ? 1 : 0;
            return this;
        }
    }
}
