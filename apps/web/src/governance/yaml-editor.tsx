import { Alert, Button, Code, Group, List, Stack, Textarea } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { CanopyError } from 'canopy-orgs/rest';
import { TriangleAlert } from 'lucide-react';
import { useRef, useState, type ReactNode } from 'react';
import { readAgain } from '../api/cache';
import { describe } from '../api/problems';
import type { Remark } from '../api/types';
import { announce } from '../api/writes';
import { Problem } from '../ui/states';

interface Props {
  readonly name: string;
  readonly stored: { readonly content: string; readonly warnings: Remark[] };
  /** Example YAML that the editor offers to insert while it is empty. */
  readonly example: string;
  /** Saves the YAML text. Without this function, the editor is read-only. */
  readonly save?: (content: string) => Promise<unknown>;
}

function errorsIn(error: unknown): Remark[] | undefined {
  return error instanceof CanopyError ? (error.body as { errors?: Remark[] }).errors : undefined;
}

/**
 * An editor for a YAML file that the server validates. Each error or warning has a button that
 * selects the line that it is about.
 */
export function YamlEditor({ name, stored, example, save }: Props): ReactNode {
  const [draft, setDraft] = useState<string | null>(null);
  const input = useRef<HTMLTextAreaElement>(null);
  const text = draft ?? stored.content;
  const { mutate, error, isPending } = useMutation({
    mutationFn: async (content: string) => {
      await save?.(content);
      announce(`${name} is saved.`);
      await readAgain();
      setDraft((latest) => (latest === content ? null : latest));
    },
  });

  function select(line: number): void {
    const lines = text.split('\n').slice(0, line);
    const end = lines.join('\n').length;
    input.current?.focus();
    input.current?.setSelectionRange(end - (lines.at(-1)?.length ?? 0), end);
  }
  const remarks = (title: string, color: string, all: Remark[]): ReactNode => (
    <Alert
      color={color}
      icon={<TriangleAlert />}
      py="sm"
      role={color === 'red' ? 'alert' : 'status'}
    >
      {title}
      <List size="sm" listStyleType="none" p={0}>
        {all.map(({ line, field, message }, at) => (
          <List.Item key={at}>
            <Button variant="default" size="compact-xs" mr={6} onClick={() => select(line)}>
              Line {line}
            </Button>
            {field ? <Code>{field}</Code> : 'The file'} {message}
          </List.Item>
        ))}
      </List>
    </Alert>
  );
  const errors = errorsIn(error);

  return (
    <Stack>
      <Textarea
        ref={input}
        aria-label={name}
        value={text}
        readOnly={!save}
        placeholder="This file is empty."
        rows={Math.min(Math.max(text.split('\n').length, 6), 28)}
        resize="vertical"
        wrap="off"
        spellCheck={false}
        error={errors !== undefined}
        styles={{
          input: {
            fontFamily: 'var(--mantine-font-family-monospace)',
            fontSize: 13,
            overflowWrap: 'normal',
          },
        }}
        onChange={(event) => setDraft(event.currentTarget.value)}
      />
      {errors && remarks('The file was not saved, because it has these errors:', 'red', errors)}
      {error && !errors && <Problem>{describe(error)}</Problem>}
      {draft === null &&
        stored.warnings.length > 0 &&
        remarks(
          'The file is in force, except for the parts that these warnings name:',
          'gray',
          stored.warnings,
        )}
      {save && (
        <Group gap="xs">
          <Button loading={isPending} onClick={() => mutate(text)}>
            Save
          </Button>
          {text === '' && (
            <Button variant="default" onClick={() => setDraft(example)}>
              Start from an example
            </Button>
          )}
        </Group>
      )}
    </Stack>
  );
}
