using System.Reflection;

namespace GlesOnVk.Tests.Sequences;

/// <summary>A GL or EGL function in its C form, and how it has fared.</summary>
internal sealed class EntryPoint(MethodInfo method)
{
    public string Name { get; } = method.Name;

    public ParameterInfo[] Parameters { get; } = method.GetParameters();

    public MethodInvoker Invoker { get; } = MethodInvoker.Create(method);

    public bool IsEgl => Name[0] == 'e';

    public bool IsMultiDraw => Name.StartsWith("glMultiDraw", StringComparison.Ordinal);

    public bool IsDraw => IsMultiDraw || Name.StartsWith("glDraw", StringComparison.Ordinal);

    public long Calls { get; set; }

    /// <summary>The calls that set no error.</summary>
    public long Accepted { get; set; }

    /// <summary>
    /// Everything that the driver exports, so that a new function is generated without a change here.
    /// </summary>
    public static EntryPoint[] All() =>
    [
        .. typeof(GL).GetMethods().Concat(typeof(EGL).GetMethods())
            .Where(method => method.IsStatic && !method.IsGenericMethod && Driver.GetProcAddress(method.Name) != 0)
            .GroupBy(method => method.Name)
            .OrderBy(forms => forms.Key, StringComparer.Ordinal)
            .Select(forms => new EntryPoint(forms.MaxBy(Rawness)!)),
    ];

    public int IndexOf(string parameter) => Array.FindIndex(Parameters, candidate => candidate.Name == parameter);

    private static (int Pointers, int NotEnums) Rawness(MethodInfo form) => (
        form.GetParameters().Count(parameter => parameter.ParameterType.IsPointer),
        form.GetParameters().Count(parameter => !parameter.ParameterType.IsEnum));
}
