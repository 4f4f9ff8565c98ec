using Galdist.IO;

namespace Galdist.Benchmarks;

public class ReadingBenchmarks
{
    private readonly string path = Inputs.NedLayout;

    [Benchmark]
    public Catalog NedLayout() => CatalogFile.Read(path);
}
