using GlesOnVk.Runtime.Contexts;
using GlesOnVk.Runtime.Objects;
using GlesOnVk.Runtime.State;

namespace GlesOnVk.Runtime.Samplers;

/// <summary>Sampler objects (ES 3.0 section 3.8.2).</summary>
internal static unsafe class SamplerCommands
{
    public static void GenSamplers(GlContext gl, int count, uint* samplers)
    {
        // A sampler's name is good for every call as soon as it is generated.
        foreach (ref uint name in Names.ToDelete(gl.Errors, count, samplers))
        {
            name = gl.Shared.Samplers.Add(new Sampler(gl.Shared.Samplers.Reserve())).Name;
        }
    }

    public static bool IsSampler(GlContext gl, uint sampler) => gl.Shared.Samplers[sampler] is not null;

    public static void DeleteSamplers(GlContext gl, int count, uint* samplers)
    {
        foreach (uint name in Names.ToDelete(gl.Errors, count, samplers))
        {
            if (gl.Shared.Samplers[name] is { } sampler)
            {
                gl.Textures.Unbind(sampler);
                gl.Shared.Samplers.Delete(name);
            }
        }
    }

    public static void BindSampler(GlContext gl, uint unit, uint sampler)
    {
        if (unit >= gl.Textures.Count)
        {
            gl.InvalidValue($"unit is {unit}, and there are {gl.Textures.Count} texture units");
        }
        else if (sampler == 0)
        {
            gl.Textures.BindSampler((int)unit, null);
        }
        else if (Find(gl, sampler) is { } found)
        {
            gl.Textures.BindSampler((int)unit, found);
        }
    }

    public static void SamplerParameteri(GlContext gl, uint sampler, GLenum pname, int param) =>
        Set(gl, sampler, pname, param);

    public static void SamplerParameterf(GlContext gl, uint sampler, GLenum pname, float param) =>
        Set(gl, sampler, pname, param);

    public static void SamplerParameteriv(GlContext gl, uint sampler, GLenum pname, int* param) =>
        Set(gl, sampler, pname, ParameterValue.Of(pname, param));

    public static void SamplerParameterfv(GlContext gl, uint sampler, GLenum pname, float* param) =>
        Set(gl, sampler, pname, ParameterValue.Of(pname, param));

    public static void SamplerParameterIiv(GlContext gl, uint sampler, GLenum pname, int* param) =>
        Set(gl, sampler, pname, ParameterValue.OfPure(pname, param));

    public static void SamplerParameterIuiv(GlContext gl, uint sampler, GLenum pname, uint* param) =>
        Set(gl, sampler, pname, ParameterValue.OfPure(pname, param));

    public static void GetSamplerParameteriv(GlContext gl, uint sampler, GLenum pname, int* value) =>
        Get(gl, sampler, pname, isPure: false).WriteTo(value);

    public static void GetSamplerParameterfv(GlContext gl, uint sampler, GLenum pname, float* value) =>
        Get(gl, sampler, pname, isPure: false).WriteTo(value);

    public static void GetSamplerParameterIiv(GlContext gl, uint sampler, GLenum pname, int* value) =>
        Get(gl, sampler, pname, isPure: true).WriteTo(value);

    public static void GetSamplerParameterIuiv(GlContext gl, uint sampler, GLenum pname, uint* value) =>
        GetSamplerParameterIiv(gl, sampler, pname, (int*)value);

    private static StateValue Get(GlContext gl, uint sampler, GLenum pname, bool isPure) =>
        Find(gl, sampler)?.State.Get(gl.Errors, gl.Extensions, pname, isPure) ?? default(StateValue);

    private static void Set(GlContext gl, uint sampler, GLenum pname, ParameterValue value) =>
        Find(gl, sampler)?.State.Set(gl.Errors, gl.Extensions, gl.Changes, pname, value);

    private static Sampler? Find(GlContext gl, uint name)
    {
        Sampler? sampler = gl.Shared.Samplers[name];
        if (sampler is null)
        {
            gl.InvalidOperation($"{name} is not a name from glGenSamplers");
        }

        return sampler;
    }
}
