import { NativeSelect, SimpleGrid } from '@mantine/core';
import { useForm } from '@mantine/form';
import type { ReactNode } from 'react';
import { api } from '../api/client';
import type { Project } from '../api/types';
import { paramsOf } from '../model/node';
import { changesIn, Form } from '../ui/form';
import { Panel } from '../ui/page';

/** The labels of the project features whose access levels affect permission decisions. */
const FEATURES = {
  repository_access_level: 'Repository',
  merge_requests_access_level: 'Merge requests',
  forking_access_level: 'Forks',
  builds_access_level: 'CI/CD',
  issues_access_level: 'Issues',
  wiki_access_level: 'Wiki',
  snippets_access_level: 'Snippets',
  releases_access_level: 'Releases',
  environments_access_level: 'Environments',
  container_registry_access_level: 'Container registry',
  security_and_compliance_access_level: 'Security and compliance',
} as const;
type Feature = keyof typeof FEATURES;

const ACCESS_LEVELS = [
  { value: 'enabled', label: 'Everyone with access' },
  { value: 'private', label: 'Members only' },
  { value: 'disabled', label: 'Off' },
];

export function Features({ project }: { project: Project }): ReactNode {
  const keys = Object.keys(FEATURES) as Feature[];
  const form = useForm({
    initialValues: Object.fromEntries(keys.map((key) => [key, project[key]])) as Pick<
      Project,
      Feature
    >,
  });
  return (
    <Panel
      title="Features"
      text="Choose who may use each feature of the project. The services that host these features follow your choices."
    >
      <Form
        form={form}
        button="Save features"
        done="The features are saved."
        submit={() =>
          api.PUT('/api/v4/projects/{id}', { ...paramsOf(project), body: changesIn(form) })
        }
      >
        <SimpleGrid cols={{ base: 1, xs: 2 }}>
          {keys.map((key) => (
            <NativeSelect
              key={key}
              label={FEATURES[key]}
              data={ACCESS_LEVELS}
              {...form.getInputProps(key)}
            />
          ))}
        </SimpleGrid>
      </Form>
    </Panel>
  );
}
