using System.Diagnostics;
using System.Text.Json;
using Galdist.IO;
using Galdist.Mcmc;

namespace Galdist.Tests.IO;

/// <summary>Chains pass both ways between Galdist and Debian's python3-emcee and python3-h5py.</summary>
public class EmceeTests
{
    private const string Prelude = """
        import sys, json, emcee, h5py, numpy as np
        path = sys.argv[1]
        def density(x): return -x @ x
        def report(b):
            last = b.get_last_sample()
            parts = b.get_chain(), b.get_log_prob(), last.coords, b.accepted / b.iteration
            print(json.dumps([part.ravel().tolist() for part in parts]))
        def run(backend, function=density):
            np.random.seed(1)
            sampler = emcee.EnsembleSampler(8, 2, function, backend=backend)
            for _ in zip(range(30), sampler.sample(np.random.randn(8, 2), iterations=100)): pass

        """;

    private static readonly EnsembleSampler Sampler = new(x => -x[0] * x[0] - x[1] * x[1], "a", "b");

    [OneTimeSetUp]
    public void RequireEmcee() => Tools.RequireEmcee();

    [Test]
    public void EmceeReadsOurs([Values(1, 4)] int thin)
    {
        using var folder = new TempFolder();
        Chain chain = Sampler.Run(Sampler.StartAround([1, 2], walkers: 8), 40, thin: thin);
        ChainFile.Write(chain, folder["c.h5"]);
        AssertReported(chain, Script(folder["c.h5"], "report(emcee.backends.HDFBackend(path, read_only=True))"));
    }

    [Test]
    public void EmceeGoesOnFromOurLastSample()
    {
        using var folder = new TempFolder();
        ChainFile.Write(Sampler.Run(Sampler.StartAround([1, 2], walkers: 8), 40), folder["c.h5"]);
        const string Code = """
            old = emcee.backends.HDFBackend(path, read_only=True)
            sampler = emcee.EnsembleSampler(*old.shape, density)
            sampler.run_mcmc(old.get_last_sample(), 5)
            print(sampler.get_chain().shape)
            """;
        Assert.That(Script(folder["c.h5"], Code).Trim(), Is.EqualTo("(5, 8, 2)"));
    }

    // Each run stops at 30 of its 100 steps, so its datasets are longer than its iteration.
    [TestCase("mcmc", "", "density")]
    [TestCase("runs/second", "compression='gzip'", "lambda x: (density(x), 7.0)")]
    [TestCase("mcmc", "dtype=np.float32", "density")]
    public void WeReadEmcees(string group, string options, string function)
    {
        using var folder = new TempFolder();
        string path = folder["c.h5"];
        string report = Script(
            path,
            $"b = emcee.backends.HDFBackend(path, '{group}', {options}); run(b, {function}); report(b)"
        );
        Chain chain = ChainFile.Read(path, ["a", "b"], group);

        AssertReported(chain, report);
        Assert.That(Sampler.Continue(chain, 10).Length, Is.EqualTo(40));
        Assert.That(ChainFile.Read(path, group: group).ParameterNames, Is.EqualTo(["x0", "x1"]));
        Assert.That(() => ChainFile.Read(path, ["a"], group), Throws.Exception.Message.Contains("has 2 parameters"));
    }

    [TestCase("g['log_prob'][:, 3] = -np.inf", "'log_prob' is -Infinity at the last step, 30, for walker 3")]
    [TestCase("g['log_prob'][0, 7] = np.nan", "'log_prob' is NaN at step 1 (row 0), walker 7")]
    [TestCase("g['chain'][2, 5, 1] = np.inf", "'chain' is Infinity at step 3 (row 2), walker 5")]
    [TestCase("g.attrs['iteration'] = 0", "no steps")]
    [TestCase("g.attrs['iteration'] = 101", "(100, 8), but (101, 8) is needed")]
    [TestCase("del g['log_prob']", "no dataset 'log_prob'")]
    [TestCase("g.attrs['galdist_format'] = 2", "version 2, but this Galdist reads 1. A newer Galdist")]
    public void AnUnusableFileSaysWhy(string edit, string cause)
    {
        using var folder = new TempFolder();
        string path = folder["c.h5"];
        Script(path, $"run(emcee.backends.HDFBackend(path))\nwith h5py.File(path, 'a') as f: g = f['mcmc']; {edit}");
        Assert.That(
            Assert.Throws<FormatException>(() => ChainFile.Read(path))!.Message,
            Does.StartWith(path).And.Contain(cause)
        );
    }

    [Test]
    public void AChainBeginsOnceEveryWalkerIsInsideTheSupport()
    {
        using var folder = new TempFolder();
        const string Code = """
            b = emcee.backends.HDFBackend(path); run(b)
            with h5py.File(path, 'a') as f: f['mcmc/log_prob'][:5, 3] = -np.inf
            print(json.dumps(b.get_chain(discard=5).ravel().tolist()))
            """;
        double[] expected = JsonSerializer.Deserialize<double[]>(Script(folder["c.h5"], Code))!;
        Chain chain = ChainFile.Read(folder["c.h5"]);
        Assert.That(chain.Flatten().SelectMany(position => position), Is.EqualTo(expected));
        Assert.That((chain.FirstStep, chain.FinalState.Step), Is.EqualTo((6L, 30L)));
    }

    [Test]
    public void ReadingDoesNotDisturbARunningJob()
    {
        using var folder = new TempFolder();
        string path = folder["c.h5"];
        const string Code = """
            import os
            sampler = emcee.EnsembleSampler(8, 2, density, backend=emcee.backends.HDFBackend(path))
            for _ in sampler.sample(np.random.randn(8, 2), iterations=20000):
                open(path + '.started', 'w').close()
                if os.path.exists(path + '.stop'): break
            """;
        Task<string> job = Task.Run(() => Script(path, Code));
        SpinWait.SpinUntil(() => job.IsCompleted || File.Exists(path + ".started"));
        Chain[] seen;
        try
        {
            seen = [.. Enumerable.Range(0, 10).Select(_ => ChainFile.Read(path))];
        }
        finally
        {
            File.WriteAllText(path + ".stop", "");
            job.Wait();
        }

        double[][] whole = ChainFile.Read(path).Flatten();
        Assert.That(seen[^1].Length, Is.GreaterThan(seen[0].Length));
        foreach (Chain chain in seen)
        {
            Assert.That(chain.Flatten(), Is.EqualTo(whole[..(8 * chain.Length)]));
        }
    }

    private static string Script(string path, string code) =>
        Run.Of(new ProcessStartInfo(Tools.Python, ["-c", Prelude + code, path])).Succeeded().Output;

    private static void AssertReported(Chain chain, string report)
    {
        double[][] parts = JsonSerializer.Deserialize<double[][]>(report)!;
        Assert.That(parts[0], Is.EqualTo(chain.Flatten().SelectMany(position => position)));
        Assert.That(parts[1], Is.EqualTo(chain.LogDensities()));
        Assert.That(parts[2], Is.EqualTo(Enumerable.Range(0, 8).SelectMany(i => chain.FinalState[i].ToArray())));
        Assert.That(parts[3], Is.EqualTo(chain.Acceptance).Within(1e-15));
    }
}
