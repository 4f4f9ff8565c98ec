using System.Diagnostics;

namespace Galdist.Tests.IO;

/// <summary>Each test runs a shell in a new folder, where <c>estimate FILE</c> writes a small table.</summary>
[Platform("Linux")]
public class OutputPathTests
{
    private const string Links = "mkdir -p real/sub; ln -s real/sub link; ln -s ../errors.csv real/sub/latest.csv\n";

    [OneTimeSetUp]
    public void RequireShell() => Tools.RequireShell("cut", "grep", "mkfifo", "mknod", "stat", "timeout");

    [Test]
    public void ALinkIsFollowedFromWhereItReallyLies([Values("link/latest.csv", "link/../errors.csv")] string path) =>
        Assert.That(
            Shell(
                $"{Links}echo precious > errors.csv; estimate {path}; cat errors.csv; cut -c1-2 real/errors.csv"
            ).Output,
            Is.EqualTo("precious\nna\nA1\n")
        );

    [Test]
    public void AnInputIsRecognisedBehindALink() =>
        Shell($"{Links}cp in.csv real/errors.csv; galdist estimate real/errors.csv --out link/latest.csv")
            .Failed(2, "is an input file");

    [Test]
    public void ALoopOfLinksIsRefused() => Shell("ln -s a.csv a.csv; estimate a.csv").Failed(1, "more than 40 links");

    [TestCase("echo before > log; estimate /dev/stdout >> log; echo after >> log")]
    [TestCase("{ echo before; estimate /dev/stdout; echo after; } > log")]
    [TestCase("{ echo before >&3; estimate /dev/fd/3; echo after >&3; } 3> log")]
    [TestCase("echo before > log; ln -s /proc/self/fd/1 a.csv; estimate a.csv >> log; echo after >> log")]
    public void ADescriptorIsWrittenWhereItStands(string script) =>
        Assert.That(Shell($"{script}; cut -c1-2 log").Output, Is.EqualTo("be\nna\nA1\naf\n"));

    [Test]
    public void ANamedPipeStaysOne() =>
        Assert.That(
            Shell("mkfifo a.csv; timeout 60 cut -c1-2 a.csv & estimate a.csv; wait; stat -c %F a.csv").Output,
            Is.EqualTo("na\nA1\nfifo\n")
        );

    [Test]
    public void ADeviceStaysOne()
    {
        // Only a privileged user can make a device, and only such a user could replace the system's.
        const string Script = """
            if mknod a.csv c 1 3 && : > a.csv; then :; else rm -f a.csv; ln -s /dev/null a.csv; fi
            estimate a.csv && stat -L -c %F a.csv
            """;
        Assert.That(Shell(Script).Output, Is.EqualTo("character special file\n"));
    }

    [Test]
    public void AnEmptyFileIsStillReplacedWhole() =>
        Assert.That(Shell("touch a.csv; ln a.csv old; estimate a.csv && wc -c < old").Output, Is.EqualTo("0\n"));

    [Test]
    public void AReadOnlyFileIsRefused()
    {
        Run run = Shell("echo old > a.csv; chmod 444 a.csv; estimate a.csv; echo $?; cat a.csv");
        Assert.That(
            (run.Output, run.Errors),
            Is.EqualTo(("1\nold\n", "error: Cannot write a.csv: it is read-only.\n"))
        );
    }

    [Test]
    public void ASignalLeavesNoTemporaryFile([Values("INT", "TERM")] string signal)
    {
        // With job control, a job in the background does not ignore Ctrl-C.
        string script = $$"""
            set -m
            dotnet "$0" simulate --galaxies 200000 --out a.csv.gz &
            until compgen -G '.galdist-*' > /dev/null || ! kill -0 $!; do sleep 0.02; done
            kill -{{signal}} $! && echo sent
            wait
            ls -A | grep -v -x -e in.csv -e a.csv.gz
            """;
        Assert.That(Shell(script).Output, Is.EqualTo("sent\n"));
    }

    private static Run Shell(string script)
    {
        const string Functions = """
            galdist() { dotnet "$0" "$@"; }
            estimate() { galdist estimate in.csv --draws 10 --out "$1"; }
            """;
        using var folder = new TempFolder();
        folder.Write("in.csv", "name,modulus,error\nA1,31.25,0.11\nA1,31.35,0.12\n");
        string program = Path.Combine(AppContext.BaseDirectory, "galdist.dll");
        return Run.Of(
            new ProcessStartInfo("bash", ["-c", $"{Functions}\n{script}", program]) { WorkingDirectory = folder.Root }
        );
    }
}
