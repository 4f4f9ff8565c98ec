using System.Text;
using Galdist.IO;

namespace Galdist.Tests.IO;

/// <summary>What only a large file shows: the garbage of each row, and names whose hashes are equal.</summary>
public class LargeCatalogTests
{
    private const string Ned =
        "Exclusion Code,D,G,Galaxy ID,m-M,err,D (Mpc),Method,REFCODE,SN ID,redshift (z),Hubble const.,"
        + "Adopted LMC modulus,Date (Yr. - 1980),Notes";

    [TestCase(Ned, "\"\",1,1,\"{0}\",30.00,0.20,10.0,Tully-Fisher,2009ApJS..182..474S,,,75.0,,29,\"I, corrected\"")]
    [TestCase("name,modulus,error,method,reference", "{0},30.00,0.20,TF,Springob+2009")]
    public void ReadingAllocatesLittleButTheCatalog(string header, string row)
    {
        // A galaxy with one row is an object, a name of 10 letters and an array; the index has two entries, and slots.
        const int Catalog = 48 + 48 + (24 + 48),
            Index = 8 + 4 + 4 * 4;
        Allocated(1000);

        double perGalaxy = (Allocated(60_000) - Allocated(40_000)) / 20_000.0;

        Assert.That(perGalaxy, Is.InRange(Catalog, 1.1 * (Catalog + Index)));

        long Allocated(int galaxies)
        {
            using var folder = new TempFolder();
            string path = folder.Write("large.csv", Text(header, row, galaxies));
            long before = GC.GetAllocatedBytesForCurrentThread();
            Assert.That(CatalogFile.Read(path).Galaxies, Has.Count.EqualTo(galaxies));
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }
    }

    /// <summary>Among so many, some ten pairs share a hash of 32 bits. Each galaxy comes in two runs.</summary>
    [Test]
    public void NamesWithEqualHashesStayApart()
    {
        const int Galaxies = 300_000;
        string text = Text("name,modulus,error", "{0},30,0.2", Galaxies) + Text("", "{0},31,0.2", Galaxies);

        Catalog catalog = CatalogFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)));

        Assert.That(catalog.Galaxies.Count(galaxy => galaxy.MeasurementCount == 2), Is.EqualTo(Galaxies));
        Assert.That(catalog.Source.Warnings, Is.Empty);
        Assert.That(catalog.Galaxies.All(galaxy => catalog[galaxy.Name] == galaxy));
    }

    private static string Text(string header, string row, int galaxies) =>
        string.Join(
            '\n',
            Enumerable
                .Range(0, galaxies)
                .Select(i => row.Replace("{0}", Invariant($"GAL{1_000_000 + i}"), StringComparison.Ordinal))
                .Prepend(header)
                .Append("")
        );
}
