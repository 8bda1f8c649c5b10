using System.Reflection;
using System.Runtime.InteropServices;
using GlesOnVk.GlesExports;

namespace GlesOnVk.Tests;

/// <summary>What DNNE asks of an export, checked without DNNE.</summary>
public sealed class ExportRuleTests
{
    private const BindingFlags Everything =
        BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Static | BindingFlags.Instance;

    private static readonly MethodInfo[] Exports =
    [
        .. typeof(ProcTable).Assembly.GetTypes().SelectMany(type => type.GetMethods(Everything))
            .Where(method => method.IsDefined(typeof(UnmanagedCallersOnlyAttribute))),
    ];

    [Fact]
    public void Every_export_is_public_static_and_blittable() => Assert.All(Exports, method =>
    {
        Assert.True(method is { IsPublic: true, IsStatic: true, DeclaringType.IsPublic: true }, method.Name);
        Assert.True(IsBlittable(method.ReturnType), method.Name);
        Assert.All(method.GetParameters(), parameter => Assert.True(IsBlittable(parameter.ParameterType), method.Name));
    });

    [Fact]
    public void Every_listed_function_is_such_an_export_and_has_an_address()
    {
        string[] listed =
        [
            .. File.ReadLines(Path.Combine(TestEnvironment.RepositoryRoot, "native/exports.txt"))
                .Select(line => line.Split(' '))
                .Where(row => row[0] is "libEGL.so.1" or "libGLESv2.so.2")
                .Select(row => row[1]),
        ];
        var symbols = Exports.Select(method => method.GetCustomAttribute<UnmanagedCallersOnlyAttribute>()!.EntryPoint);

        // ES 3.2 has 358 functions, and EGL 1.5 has 44.
        Assert.InRange(listed.Length, 358 + 44, int.MaxValue);
        Assert.Empty(listed.Select(name => "glesonvk_" + name).Except(symbols));
        Assert.DoesNotContain(listed, name => Driver.GetProcAddress(name) == 0);
    }

    private static bool IsBlittable(Type type) => type.IsPointer
        ? IsBlittable(type.GetElementType()!)
        : type == typeof(void) || (type.IsPrimitive && type != typeof(bool) && type != typeof(char));
}
