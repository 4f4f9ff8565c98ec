using Galdist.Consensus;
using static Galdist.Properties.Generators;

namespace Galdist.Properties;

public class ConsensusProperties
{
    private static readonly Gen<Measurement[]> Galaxies =
        from rows in Measurements
        from methods in Gen.Elements("TF", "IRAS", "TRGB", "SNIa", "unknown", null).ArrayOf(rows.Length)
        from quoted in Gen.Elements(true, true, false).ArrayOf(rows.Length)
        select rows.Select(
                (row, i) =>
                    new Measurement(Math.Round(row.Modulus, 3), quoted[i] ? row.Error : null) { Method = methods[i] }
            )
            .ToArray();

    [Check(Replay = Seed, MaxTest = 300)]
    public Property AShiftInEveryModulusShiftsTheResult() =>
        Prop.ForAll(Galaxies.ToArbitrary(), Between(-10, 10).ToArbitrary(), (rows, shift) =>
        {
            ConsensusDistance before = Distance(rows),
                after = Distance(
                    rows.Select(row => new Measurement(row.Modulus + shift, row.Error) { Method = row.Method })
                );
            return Math.Abs(after.Modulus - before.Modulus - shift) < 1e-3 * before.Error
                && Close(after.Error, before.Error, 1e-3);
        });

    [Check(Replay = Seed, MaxTest = 300)]
    public Property RowOrderAndAnExactCopyChangeNothing() =>
        Prop.ForAll(
            Galaxies.SelectMany(rows => Gen.Shuffle(rows.Append(rows[0])), (rows, more) => (rows, more)).ToArbitrary(),
            pair => Row(pair.rows, threads: 1) == Row(pair.more, threads: 2)
        );

    [Check(Replay = Seed, MaxTest = 300)]
    public Property ThePercentilesAreFiniteAndRise() =>
        Prop.ForAll(Galaxies.ToArbitrary(), rows =>
            Distance(rows) is var (a, b, c, d, e) && double.IsFinite(a + e) && a < b && b < c && c < d && d < e
        );

    [Check(Replay = Seed, MaxTest = 300)]
    public Property AmongFiveLikeFamiliesOneFarOffMovesLittle() =>
        Prop.ForAll(
            Between(-1, 1).ArrayOf(5).ToArbitrary(),
            Between(0.05, 0.4).ToArbitrary(),
            Gen.Elements(-5, 5).ToArbitrary(),
            (scatter, error, off) =>
            {
                Measurement[] With(double first) =>
                    [
                        .. scatter.Select(
                            (z, i) =>
                                new Measurement(30 + (i == 0 ? first : z * error), error)
                                {
                                    Method = Invariant($"M{i}"),
                                }
                        ),
                    ];
                ConsensusEstimate spoilt = ConsensusModel.Default.Estimate(With(off));
                ConsensusDistance sound = Distance(With(0));
                return Math.Abs(spoilt.Distance.Modulus - sound.Modulus) < sound.Error
                    && spoilt.Measurements[0].Role == MeasurementRole.Outlier;
            }
        );

    /// <summary>A labelled row takes the place of rows with no method, so those alone are not tried.</summary>
    [Check(Replay = Seed, MaxTest = 500)]
    public Property ARowThatAgreesNeverWidensTheResultMuch() =>
        Prop.ForAll(
            Labelled.ToArbitrary(),
            Methods.ToArbitrary(),
            Between(-2.5, 0.7).ToArbitrary(),
            (rows, method, log) =>
            {
                ConsensusDistance before = Distance(rows);
                var added = new Measurement(Math.Round(before.Modulus, 2), Math.Pow(10, log))
                {
                    Method = method,
                    Reference = "New",
                };
                return Distance([.. rows, added]).Error < 1.25 * before.Error;
            }
        );

    [Check(Replay = Seed, MaxTest = 500)]
    public Property ARowOfFiveMagnitudesChangesNothing() =>
        Prop.ForAll(
            Concordant.ToArbitrary(),
            Methods.ToArbitrary(),
            Between(-5, 5).ToArbitrary(),
            (rows, method, off) =>
            {
                ConsensusDistance before = Distance(rows),
                    after = Distance([.. rows, new(30 + off, 5) { Method = method }]);
                return Math.Max(Math.Abs(after.Modulus - before.Modulus), Math.Abs(after.Error - before.Error))
                    < 0.1 * before.Error;
            }
        );

    private static Gen<string?> Methods => Gen.Elements("TF", "TRGB", "SNIa", "Cepheids", "unknown", null);

    private static Gen<Measurement[]> Labelled => Concordant.Where(rows => rows.Any(row => row.Method is not null));

    /// <summary>One to four rows that lie within their errors of 30 mag. A third of them quote none.</summary>
    private static Gen<Measurement[]> Concordant =>
        Gen.Choose(1, 4).SelectMany(count => (
            from method in Methods
            from log in Between(-2, -0.2)
            from z in Between(-1, 1)
            from quotes in Gen.Elements(true, true, false)
            let error = Math.Pow(10, log)
            select new Measurement(Math.Round(30 + z * error, 2), quotes ? error : null) { Method = method }
        ).ArrayOf(count));

    private static ConsensusDistance Distance(IEnumerable<Measurement> rows) =>
        ConsensusModel.Default.Estimate(rows).Distance;

    private static ConsensusRow Row(Measurement[] rows, int threads) =>
        ConsensusModel.Default.Estimate(new Catalog([new Galaxy("A", rows), new Galaxy("B", rows[..1])]), threads).Rows[
            0
        ];
}
