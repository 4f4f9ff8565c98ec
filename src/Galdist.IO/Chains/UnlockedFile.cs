using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace Galdist.IO.Chains;

/// <summary>
/// Opens a file to read without locking it. On Unix .NET takes a shared flock whatever the <see cref="FileShare"/>,
/// and HDF5 fails at once if it cannot have its exclusive one.
/// </summary>
internal static class UnlockedFile
{
    public static FileStream OpenRead(string path)
    {
        if ((OperatingSystem.IsLinux() || OperatingSystem.IsMacOS()) && File.Exists(path))
        {
            int readOnlyAndCloseOnExec = OperatingSystem.IsLinux() ? 0x80000 : 0x1000000;
            byte[] name = Encoding.UTF8.GetBytes(Path.GetFullPath(path) + '\0');
            if (Open(name, readOnlyAndCloseOnExec) is >= 0 and int file)
            {
                return new FileStream(new SafeFileHandle(file, ownsHandle: true), FileAccess.Read);
            }
        }

        // This also gives the usual exception for a file that cannot be opened.
        return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
    }

    [DllImport("libc", EntryPoint = "open")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]
    private static extern int Open(byte[] path, int flags);
}
