using AgdMarket.Core.Marks;

namespace AgdMarket.Core.Courses;

/// <summary>Makes the gradebook and a student's page from what a course has stored.</summary>
internal sealed class CourseViews(CourseActor course)
{
    public async Task<Gradebook> Gradebook()
    {
        List<(GradebookColumn Column, Func<Student, StudentWork, Mark?> MarkOf)> columns = [];
        foreach (var (game, marks) in await PlayedGames())
        {
            var byStudent = marks.ToDictionary(mark => mark.Student);
            var column = new GradebookColumn(game.Id, game.Title, IsHomework: false, game.Created);
            columns.Add((column, (student, _) => byStudent.GetValueOrDefault(student.Number)));
        }

        foreach (var assignment in (await course.Course()).Assignments)
        {
            var column = new GradebookColumn(assignment.Id, assignment.Title, IsHomework: true, assignment.Due);
            columns.Add((column, (_, work) => work.BestMarkAt(assignment)));
        }

        var byDate = columns.OrderBy(entry => entry.Column.Date).ToList();
        async Task<GradebookRow> RowOf(Student student)
        {
            var work = await course.WorkOf(student.Number);
            var cells = byDate
                .Select(entry => entry.MarkOf(student, work))
                .Select(mark => new GradebookCell(mark?.Played ?? false, mark?.Points));
            var nickname = Nicknames.Of(student, work, course.Id);
            return new GradebookRow(student.Number, student.Id, student.Name, nickname, student.Details, [.. cells]);
        }

        var roster = await course.Roster();
        return new Gradebook(
            roster.Columns,
            [.. byDate.Select(entry => entry.Column)],
            await Task.WhenAll(roster.Students.Select(RowOf))
        );
    }

    /// <summary>It has no live games, because the course does not know their join codes.</summary>
    public async Task<StudentPage> PageOf(int number)
    {
        var student = await course.Student(number);
        var work = await course.WorkOf(number);
        var whole = await course.Course();
        StudentResult ResultOf((CourseGame Game, Mark[] Marks) played)
        {
            var (game, marks) = played;
            var mark = Array.Find(marks, each => each.Student == number);
            return new StudentResult(
                game.Id,
                game.Title,
                game.Created,
                mark?.PlayerId,
                mark?.Played ?? false,
                mark?.Points
            );
        }

        return new StudentPage(
            whole.Name,
            number,
            student.Name,
            Nicknames.Of(student, work, course.Id),
            HasChosenNickname: work.Nickname is not null,
            course.Now,
            LiveGames: [],
            [.. whole.Assignments.Select(assignment => HomeworkOf(assignment, work)).OrderBy(homework => homework.Due)],
            [.. (await PlayedGames()).Select(ResultOf)]
        );
    }

    private StudentHomework HomeworkOf(Assignment assignment, StudentWork work)
    {
        var due = work.DueDateOf(assignment);
        var isPastDue = course.Now >= due;
        StudentAttempt Describe(Attempt attempt) =>
            new(
                attempt.MarketId,
                attempt.Mark?.PlayerId,
                attempt.Started,
                attempt.IsFinal || isPastDue,
                attempt.Day,
                attempt.Mark?.Points
            );

        return new StudentHomework(
            assignment.Id,
            assignment.Title,
            assignment.Days,
            assignment.Opens,
            due,
            IsExtended: due > assignment.Due,
            work.ExtensionOf(assignment)?.ExtraAttempts ?? 0,
            work.AttemptsLeftAt(assignment),
            work.BestMarkAt(assignment)?.Points,
            Array.ConvertAll(work.AttemptsAt(assignment), Describe)
        );
    }

    /// <summary>A lobby that was closed before it started is no game to have missed.</summary>
    private async Task<List<(CourseGame Game, Mark[] Marks)>> PlayedGames()
    {
        var games = (await course.Course()).Games;
        var marks = await Task.WhenAll(games.Select(game => course.Store.Marks(game.Id).Read()));
        return
        [
            .. games.Zip(marks).Where(pair => pair.Second?.Day > 0).Select(pair => (pair.First, pair.Second!.Marks)),
        ];
    }
}
