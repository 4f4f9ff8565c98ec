using System.Diagnostics;

namespace Galdist.Tests.Support;

/// <summary>A finished process.</summary>
internal sealed record Run(int ExitCode, string Output, string Errors)
{
    public string[] Lines => Output.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);

    public static Run Galdist(params string[] arguments) => GaldistWith(_ => { }, "", arguments);

    public static Run GaldistWith(Action<ProcessStartInfo> prepare, string input, params string[] arguments)
    {
        var start = new ProcessStartInfo(
            "dotnet",
            [Path.Combine(AppContext.BaseDirectory, "galdist.dll"), .. arguments]
        );
        prepare(start);
        return Of(start, input);
    }

    public static Run Of(ProcessStartInfo start, string input = "")
    {
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        using Process process = Process.Start(start)!;
        Task<string> output = process.StandardOutput.ReadToEndAsync(),
            errors = process.StandardError.ReadToEndAsync();
        process.StandardInput.Write(input);
        process.StandardInput.Close();
        process.WaitForExit();
        return new Run(process.ExitCode, output.Result, errors.Result);
    }

    public Run Succeeded()
    {
        Assert.That(ExitCode, Is.Zero, Errors);
        return this;
    }

    public void Failed(int exitCode, string message)
    {
        Assert.That(Errors, Does.Contain(message).And.Not.Contain("   at "));
        Assert.That((ExitCode, Output), Is.EqualTo((exitCode, "")));
    }
}
