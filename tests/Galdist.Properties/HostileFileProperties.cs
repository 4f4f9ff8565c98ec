using System.IO.Compression;
using Galdist.IO;
using Galdist.IO.Catalogs;
using Galdist.IO.Tables;
using Galdist.Models;
using static Galdist.Properties.Generators;

namespace Galdist.Properties;

/// <summary>No damage to a file may hang a reader, or end in an exception that is not ours.</summary>
public class HostileFileProperties
{
    /// <summary>A valid file of every format and layout that is read.</summary>
    private static readonly byte[][] Files =
    [
        .. Directory
            .GetFiles(Path.Combine(AppContext.BaseDirectory, "Fixtures"), "*", SearchOption.AllDirectories)
            .Order(StringComparer.Ordinal)
            .Select(File.ReadAllBytes),
    ];

    [Check(Replay = Seed, MaxTest = 8000)]
    public Property ADamagedFileGivesAResultOrOurOwnError() =>
        Prop.ForAll(
            Gen.Choose(0, Files.Length - 1).ToArbitrary(),
            Gen.Choose(0, int.MaxValue - 1).ToArbitrary(),
            (index, seed) =>
            {
                byte[] bytes = Damaged(Files[index], new System.Random(seed));
                var options = new CatalogReadOptions { SkipBadRows = seed % 2 == 0 };
                Task<bool> reading = Task.Run(() =>
                    Files[index][0] == '{'
                        ? ReadsOrRefuses<FormatException>(() =>
                            ErrorModelFit.FromJson(System.Text.Encoding.UTF8.GetString(bytes))
                        )
                        : ReadsOrRefuses<TableFormatException>(() =>
                            CatalogOrTable.Read(new MemoryStream(bytes), options)
                        )
                            && ReadsOrRefuses<TableFormatException>(() =>
                                PredictionTableFile.Read(new MemoryStream(bytes))
                            )
                );

                // Not a measure of speed: it turns a hang into a failure that names its seed.
                return reading.Wait(TimeSpan.FromMinutes(1)) && reading.Result;
            }
        );

    private static bool ReadsOrRefuses<TRefusal>(Func<object> read)
        where TRefusal : Exception
    {
        try
        {
            return read() is not null;
        }
        catch (TRefusal refusal)
        {
            return refusal.GetType() == typeof(TRefusal);
        }
    }

    private static byte[] Damaged(byte[] file, System.Random random)
    {
        List<byte> bytes = [.. random.Next(12) == 0 ? Gzip(file) : file];
        for (int edits = random.Next(1, 4); edits > 0 && bytes.Count > 0; edits--)
        {
            // Aims away from padding, which is most of a small FITS file.
            int at = Enumerable
                .Range(0, 30)
                .Select(_ => random.Next(bytes.Count))
                .FirstOrDefault(place => bytes[place] is not (0 or (byte)' '));
            int length = Math.Min(random.Next(1, 60), bytes.Count - at);
            ReadOnlySpan<byte> special = "0123456789-+.eE*x \n\",;|#<>&'=[]{}:\0\\$%^_()\t"u8;
            switch (random.Next(8))
            {
                case 0:
                    bytes.RemoveRange(at, bytes.Count - at);
                    break;
                case 1:
                    bytes.RemoveRange(at, length);
                    break;
                case 2:
                    bytes.InsertRange(random.Next(bytes.Count), bytes.GetRange(at, length));
                    break;
                case 3:
                    bytes.InsertRange(at, "99999999999"u8[..random.Next(1, 12)]);
                    break;
                default:
                    bytes[at] = random.Next(4) == 0 ? (byte)random.Next(256) : special[random.Next(special.Length)];
                    break;
            }
        }

        return [.. bytes];
    }

    private static byte[] Gzip(byte[] bytes) =>
        FileProperties
            .Written(stream =>
            {
                using var gzip = new GZipStream(stream, CompressionLevel.Fastest, leaveOpen: true);
                gzip.Write(bytes);
            })
            .ToArray();
}
