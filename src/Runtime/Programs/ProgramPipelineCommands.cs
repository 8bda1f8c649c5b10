using GlesOnVk.Runtime.Capabilities;
using GlesOnVk.Runtime.Contexts;
using GlesOnVk.Runtime.Diagnostics;
using GlesOnVk.Runtime.Objects;
using GlesOnVk.Runtime.State;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.Runtime.Programs;

/// <summary>Program pipeline objects (ES 3.1 sections 7.4, 7.12 and 11.1.3.11).</summary>
internal static unsafe class ProgramPipelineCommands
{
    public static void GenProgramPipelines(GlContext gl, int n, uint* pipelines) =>
        Names.Generate(gl.Errors, gl.Programs.Pipelines, n, pipelines);

    public static bool IsProgramPipeline(GlContext gl, uint pipeline) => gl.Programs.Pipelines[pipeline] is not null;

    public static void DeleteProgramPipelines(GlContext gl, int n, uint* pipelines)
    {
        foreach (uint name in Names.ToDelete(gl.Errors, n, pipelines))
        {
            if (gl.Programs.Pipeline?.Name == name)
            {
                gl.Programs.Bind(null);
            }

            gl.Programs.Pipelines.Delete(name);
        }
    }

    public static void BindProgramPipeline(GlContext gl, uint pipeline)
    {
        if (CheckNotCapturing(gl) && (pipeline == 0 || CheckName(gl, pipeline)))
        {
            gl.Programs.Bind(pipeline == 0 ? null : Get(gl, pipeline));
        }
    }

    public static void UseProgramStages(GlContext gl, uint pipeline, GLenum stages, uint program)
    {
        if (CheckName(gl, pipeline) && TryGetStages(gl, stages, out StageMask mask)
            && TryGetLinked(gl, program, out ProgramObject? found)
            && (found is null || found.Installed!.Linked.IsSeparable
                || gl.InvalidOperation($"program {program} was linked without GL_PROGRAM_SEPARABLE"))
            && (gl.Programs.Pipeline?.Name != pipeline || CheckNotCapturing(gl)))
        {
            ProgramPipeline changed = Get(gl, pipeline);
            if (changed.UseStages(mask, found))
            {
                gl.Programs.PipelineChanged(changed);
            }
        }
    }

    public static void ActiveShaderProgram(GlContext gl, uint pipeline, uint program)
    {
        if (CheckName(gl, pipeline) && TryGetLinked(gl, program, out ProgramObject? found))
        {
            Get(gl, pipeline).ActiveProgram = found;
            gl.Programs.ActiveProgramChanged();
        }
    }

    public static void ValidateProgramPipeline(GlContext gl, uint pipeline)
    {
        if (CheckName(gl, pipeline))
        {
            Get(gl, pipeline).Validate(gl.Builder.Code);
        }
    }

    public static void GetProgramPipelineiv(GlContext gl, uint pipeline, GLenum pname, int* values)
    {
        if (!CheckName(gl, pipeline))
        {
            return;
        }

        ProgramPipeline found = Get(gl, pipeline);
        StateValue value = pname switch
        {
            GL_ACTIVE_PROGRAM => StateValue.NameOf(found.ActiveProgram),
            GL_VALIDATE_STATUS => found.ValidateStatus,
            GL_INFO_LOG_LENGTH => GlText.SizeOf(found.InfoLog),
            _ when StageTable.OfType(pname, gl.Limits.Stages) is { } row => StateValue.NameOf(found[row.Stage]),
            _ => default(StateValue),
        };
        if (value.Exists || gl.InvalidEnum($"pname {pname.Name()} is not a property of a program pipeline"))
        {
            GlText.Store(values, value.AsInteger(0));
        }
    }

    public static void GetProgramPipelineInfoLog(GlContext gl, uint pipeline, int bufSize, int* length, byte* infoLog)
    {
        if (gl.Programs.Pipelines.IsReserved(pipeline) || gl.InvalidValue($"pipeline {pipeline} does not exist"))
        {
            GlText.Write(gl.Errors, gl.Programs.Pipelines[pipeline]?.InfoLog ?? "", bufSize, length, infoLog);
        }
    }

    private static bool CheckName(GlContext gl, uint name) =>
        gl.Programs.Pipelines[name] is not null || gl.Programs.Pipelines.IsReserved(name)
        || gl.InvalidOperation($"pipeline {name} is not a name from glGenProgramPipelines");

    // A generated name gets its object from the first command that is given it.
    private static ProgramPipeline Get(GlContext gl, uint name) =>
        gl.Programs.Pipelines[name] ?? gl.Programs.Pipelines.Add(new ProgramPipeline(name));

    private static bool CheckNotCapturing(GlContext gl) =>
        !gl.TransformFeedbacks.IsCapturing
        || gl.InvalidOperation("the pipeline cannot change while transform feedback is active and not paused");

    private static bool TryGetLinked(GlContext gl, uint name, out ProgramObject? program)
    {
        program = name == 0 ? null : gl.Lookup.Program(name);
        return name == 0 || gl.Lookup.Linked(program) is not null;
    }

    private static bool TryGetStages(GlContext gl, GLenum bits, out StageMask stages)
    {
        stages = StageMask.None;
        GLenum unknown = bits;
        foreach (StageRow row in StageTable.Rows)
        {
            if (gl.Limits.Stages.HasFlag(row.Stage.Mask()) && (bits & row.Bit) != 0)
            {
                stages |= row.Stage.Mask();
                unknown &= ~row.Bit;
            }
        }

        return unknown == 0 || bits == GL_ALL_SHADER_BITS
            || gl.InvalidValue($"stages has the bits 0x{(uint)unknown:X}, which stand for no stage");
    }
}
