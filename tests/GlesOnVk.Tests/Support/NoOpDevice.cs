using System.Reflection;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;

namespace GlesOnVk.Tests;

/// <summary>
/// A real driver over a kernel that runs nothing, as <c>tools/with-gl</c> sets up for AMD's. Calls, errors and
/// validation are real there, and what is read back is not, so this notes when a test has read something.
/// </summary>
public static class NoOpDevice
{
    private const string ReadNotice = "This process read from a device that draws nothing.\n";

    private static readonly List<Delegate> Watchers = [];

    private delegate void GetQuery(uint query, GLenum name, nint result);

    private delegate nint MapRange(GLenum target, nint offset, nint length, GLenum access);

    private delegate void Read(int x, int y, int width, int height, GLenum format, GLenum type, nint to);

    private delegate void ReadAtMost(int x, int y, int width, int height, GLenum format, GLenum type, int n, nint to);

    public static bool IsInUse { get; } = Environment.GetEnvironmentVariable("NOTHING_IS_DRAWN") == "1";

    /// <summary>Whether the running test has read pixels, a buffer or a query's result.</summary>
    internal static bool WasRead { get; set; }

    /// <summary>Puts itself between the bindings and each function that reads from the device.</summary>
    internal static void WatchReads()
    {
        Watch<Read>("glReadPixels", real => (x, y, width, height, format, type, to) =>
        {
            WasRead = true;
            real(x, y, width, height, format, type, to);
        });
        Watch<ReadAtMost>("glReadnPixels", real => (x, y, width, height, format, type, size, to) =>
        {
            WasRead = true;
            real(x, y, width, height, format, type, size, to);
        });
        Watch<MapRange>("glMapBufferRange", real => (target, offset, length, access) =>
        {
            WasRead |= (access & GL_MAP_READ_BIT) != 0;
            return real(target, offset, length, access);
        });
        Watch<GetQuery>("glGetQueryObject", real => (query, name, result) =>
        {
            WasRead |= name == GL_QUERY_RESULT;
            real(query, name, result);
        });
    }

    internal static void TellParent() => Console.Error.Write(WasRead ? ReadNotice : "");

    /// <summary>Takes a child's reads as the test's own, which excuses a wrong value and nothing else.</summary>
    internal static Outcome Adopt(Outcome child)
    {
        WasRead |= child.Errors.Contains(ReadNotice);
        bool hasFault = Regex.IsMatch(child.Errors, $"{nameof(BadCallException)}|internal error");
        BadCallException.ThrowUnless(!hasFault && (child.ExitCode is 0 or 1 || !WasRead), child.Errors);

        // The stand-in for the kernel remarks on requests that it does not know.
        return child with { Errors = Regex.Replace(child.Errors, $"(?m)^DRM_IOCTL.*\n|{ReadNotice}", "") };
    }

    private static void Watch<T>(string prefix, Func<T, T> wrap)
        where T : Delegate
    {
        FieldInfo[] addresses = Array.FindAll(
            typeof(GL).GetFields(BindingFlags.Static | BindingFlags.NonPublic),
            field => field.Name.StartsWith($"_{prefix}", StringComparison.Ordinal));
        Assert.NotEmpty(addresses);
        foreach (FieldInfo address in addresses)
        {
            T watcher = wrap(Marshal.GetDelegateForFunctionPointer<T>(Driver.GetProcAddress(address.Name[1..])));
            Watchers.Add(watcher);
            address.SetValue(null, Marshal.GetFunctionPointerForDelegate(watcher));
        }
    }
}
